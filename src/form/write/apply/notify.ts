import { isCheckable, type CustomControl, type Field } from '../../controls/field.ts';
import { windowOf } from '../../dom.ts';

/** A checkbox as Vue's `v-model` leaves it. */
interface VueCheckbox extends CustomControl {
  _modelValue?: unknown;
  _value?: unknown;
}

/** Makes a function that fires the events of a user's edit at a control that has just changed. */
export function notifier(): (field: Field) => void {
  const lists = new Map<unknown, unknown[]>();

  /**
   * Vue works out a checkbox list from a copy that each box holds until the next render. With no
   * render between two changes the second would undo the first, so the copy is kept up to date.
   */
  function refreshVueList(box: VueCheckbox): void {
    const model = box._modelValue;
    if (!Array.isArray(model) && !(model instanceof Set)) return;
    const list = lists.get(model) ?? [...(model as unknown[])];
    const value = '_value' in box ? box._value : box.value;
    // Vue takes 1 and "1" for the same.
    lists.set(model, box.checked ? [...list, value] : list.filter((item) => item != value));
    box._modelValue = Array.isArray(model) ? list : new Set(list);
  }

  return (field) => {
    const { control } = field;
    const { Event } = windowOf(control);
    const fire = (type: string): unknown =>
      control.dispatchEvent(new Event(type, { bubbles: true, composed: type !== 'change' }));
    refreshVueList(control);
    // React sees boxes and radios change by their click. A plain Event does not toggle them again.
    const isClicked = isCheckable(field) && (field.kind === 'checkbox' || field.control.checked);
    if (isClicked && !field.custom) fire('click');
    fire('input');
    fire('change');
  };
}
