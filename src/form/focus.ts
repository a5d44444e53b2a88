import { descendants } from './dom.ts';

const CONTROLS = 'input,select,textarea,[name],[contenteditable]';
const ANY = 'button,a[href],[tabindex]';

/** Focuses the first of some elements that can take it, or else a control in it, or else a button. */
export function focusFirst(elements: (Element | null | undefined)[]): void {
  for (const element of elements) {
    const candidates = element
      ? [element, ...descendants(element, CONTROLS), ...descendants(element, ANY)]
      : [];
    for (const candidate of candidates as HTMLElement[]) {
      if (
        !candidate.matches(`${CONTROLS},${ANY}`) ||
        candidate.matches('[type=hidden],[disabled],fieldset')
      ) {
        continue;
      }
      candidate.focus();
      if (hasFocus(candidate)) return;
    }
  }
}

export const focusedNear = (element: Element): Element | null | undefined =>
  (element.getRootNode() as Partial<DocumentOrShadowRoot>).activeElement;

export const hasFocus = (element: Element): boolean =>
  element.contains(focusedNear(element) ?? null);
