import type { CustomControl } from '../../controls/field.ts';

/** A checkbox as Vue's `v-model` leaves it. */
interface VueCheckbox extends CustomControl {
  _modelValue?: unknown;
  _value?: unknown;
}

/**
 * Vue works out a checkbox list from a copy that each box holds until the next render. With no
 * render between two changes the second would undo the first, so this keeps the copies up to date.
 */
export function vueListKeeper(): (box: VueCheckbox) => void {
  const lists = new Map<unknown, unknown[]>();
  return (box) => {
    const model = box._modelValue;
    if (!Array.isArray(model) && !(model instanceof Set)) return;
    const list = lists.get(model) ?? [...(model as unknown[])];
    const value = '_value' in box ? box._value : box.value;
    // Vue takes 1 and "1" for the same.
    lists.set(model, box.checked ? [...list, value] : list.filter((item) => item != value));
    box._modelValue = Array.isArray(model) ? list : new Set(list);
  };
}
