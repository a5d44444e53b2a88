import { windowOf } from './dom.ts';

/** Fires a bubbling event. As with a user's edit, only `change` stays within a shadow root. */
export function fire(element: Element, type: string): void {
  const { Event } = windowOf(element);
  element.dispatchEvent(new Event(type, { bubbles: true, composed: type !== 'change' }));
}

/** Fires the events that every edit has. */
export function fireEdit(element: Element): void {
  fire(element, 'input');
  fire(element, 'change');
}
