import { windowOf } from './dom.ts';

/** Fires the events of a user's leaving a control. The focus stays where it is. */
export function fireLeave(control: Element): void {
  const { FocusEvent } = windowOf(control);
  for (const type of ['blur', 'focusout']) {
    control.dispatchEvent(new FocusEvent(type, { bubbles: type !== 'blur', composed: true }));
  }
}
