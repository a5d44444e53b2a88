// Where the user types in a widget.
import { treeOf } from '../form/dom.ts';
import { within } from '../form/fill/widget-detection.ts';

const TEXT_BOX = '[contenteditable=true],iframe,textarea,input:not([type=hidden])';

export const hasFocus = (element: Element): boolean =>
  element.contains(treeOf(element).activeElement ?? null);

const documentOf = (box: Element): Document | null | undefined =>
  (box as Partial<HTMLIFrameElement>).contentDocument;

/** Where a widget's events can be heard: at its element, and in its frames, which keep theirs. */
export function eventTargetsOf(element: Element): EventTarget[] {
  return [element, ...within(element, 'iframe').flatMap((frame) => documentOf(frame) ?? [])];
}

/** Focuses the part of a widget that the user types in, or else the widget itself. */
export function focusIn(element: Element): void {
  const [box = element as HTMLElement] = within(element, TEXT_BOX);
  box.focus();
  documentOf(box)?.body?.focus();
}
