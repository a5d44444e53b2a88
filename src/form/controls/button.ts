// Buttons. Only the submitter is read, as text, and none is written.
import type { Field } from './field.ts';

/** An image button sends a position. A submit input with no value sends the browser's label. */
export function onlyBrowserReadsButton({ control, type }: Field<'button'>): boolean {
  return type === 'image' || (control.localName === 'input' && !control.hasAttribute('value'));
}

/** The names that a control's entries have: an image button sends two coordinates. */
export function entryNames({ name, type }: Field): string[] {
  const prefix = name && `${name}.`;
  return type === 'image' ? [`${prefix}x`, `${prefix}y`] : [name];
}
