import { isCheckable, type Field } from '../../controls/field.ts';
import { windowOf } from '../../dom.ts';

/** Fires the events of a user's edit at a control that has just changed. */
export function notify(field: Field): void {
  const { control } = field;
  const { Event } = windowOf(control);
  const fire = (type: string): unknown =>
    control.dispatchEvent(new Event(type, { bubbles: true, composed: type !== 'change' }));
  // React sees boxes and radios change by their click. A plain Event does not toggle them again.
  const isClicked = isCheckable(field) && (field.kind === 'checkbox' || field.control.checked);
  if (isClicked && !field.custom) fire('click');
  fire('input');
  fire('change');
}
