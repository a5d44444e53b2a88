import { isCheckable, type Field } from '../../controls/field.ts';
import { windowOf } from '../../dom.ts';
import { asOwnWrite } from '../../state/own-writes.ts';

function fire(element: Element, type: string): void {
  const { Event } = windowOf(element);
  element.dispatchEvent(new Event(type, { bubbles: true, composed: type !== 'change' }));
}

/** Fires the events that every edit has. */
export function fireEdit(element: Element): void {
  fire(element, 'input');
  fire(element, 'change');
}

/** Fires the events of a user's edit at a control that has just changed. */
export function notify(field: Field): void {
  // React sees boxes and radios change by their click. A plain Event does not toggle them again.
  const isClicked = isCheckable(field) && (field.kind === 'checkbox' || field.control.checked);
  asOwnWrite(() => {
    if (isClicked && !field.custom) fire(field.control, 'click');
    fireEdit(field.control);
  });
}
