import { treeOf, windowOf } from './dom.ts';

/** Fires the events of a user's leaving a control, and of coming back if it has the focus, which stays. */
export function fireLeave(control: Element): void {
  const { FocusEvent } = windowOf(control);
  const back = treeOf(control).activeElement === control ? ['focus', 'focusin'] : [];
  for (const type of ['blur', 'focusout', ...back]) {
    const bubbles = type !== 'blur' && type !== 'focus';
    control.dispatchEvent(new FocusEvent(type, { bubbles, composed: true }));
  }
}
