import { customKindOf, isFormAssociated } from './custom.ts';
import type { Kind } from './field.ts';

/** What hooks are keyed by. It is `undefined` for an element that is not a control. */
export function typeOf(
  element: Element,
  customTags: readonly string[],
  tag = element.localName,
): string | undefined {
  if (tag === 'input' || tag === 'button') return (element as HTMLInputElement).type;
  if (tag === 'select' || tag === 'textarea') return tag;
  return customTags.includes(tag) || isFormAssociated(element) ? tag : undefined;
}

const KINDS = new Map<string, Kind>([
  ['checkbox', 'checkbox'],
  ['radio', 'radio'],
  ['select', 'select'],
  ['file', 'file'],
  ['fieldset', 'list'],
  ['submit', 'button'],
  ['image', 'button'],
  ['reset', 'button'],
  ['button', 'button'],
]);

/** Which module of read/ and of write/ reads and writes a control. */
export function kindOf(control: HTMLElement, type: string, custom: boolean): Kind {
  return custom ? customKindOf(control) : (KINDS.get(type) ?? 'text');
}
