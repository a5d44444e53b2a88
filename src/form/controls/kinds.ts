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

/** Which module of this folder reads and writes a control. */
export function kindOf(control: HTMLElement, type: string, custom: boolean): Kind {
  if (custom) return customKindOf(control);
  switch (type) {
    case 'checkbox':
    case 'radio':
    case 'select':
    case 'file':
      return type;
    case 'submit':
    case 'image':
    case 'reset':
    case 'button':
      return 'button';
    default:
      return 'text';
  }
}
