import { isCheckable, type Field } from '../../controls/field.ts';
import { fire, fireEdit } from '../../fire.ts';
import { asOwnWrite } from '../../state/own-writes.ts';

/** Fires the events of a user's edit at a control that has just changed. */
export function notify(field: Field): void {
  // React sees boxes and radios change by their click. A plain Event does not toggle them again.
  const isClicked = isCheckable(field) && (field.kind === 'checkbox' || field.control.checked);
  asOwnWrite(() => {
    if (isClicked && !field.custom) fire(field.control, 'click');
    fireEdit(field.control);
  });
}
