import { ownerOf, windowOf } from '../form/dom.ts';

/** The element of an event, if it is in this form. A component's blank `form` attribute names none. */
export function targetIn(form: HTMLFormElement, { target }: Event): Element | undefined {
  const element = target as Element;
  if (element.nodeType !== 1 || element === form) return;
  const owner = element.getAttribute('form') ? ownerOf(element) : element.closest('form');
  return (owner ?? ownerOf(element)) === form ? element : undefined;
}

/** Calls `listener` when a script adds controls to a form or removes some, which fires no event. */
export function onControlsChange(form: HTMLFormElement, listener: () => void): () => void {
  const hasControl = (node: Node): boolean =>
    node.nodeType === 1 &&
    ((node as Element).matches('[name]') || !!(node as Element).querySelector('[name]'));
  const observer = new (windowOf(form).MutationObserver)((records) => {
    if (records.some((record) => [...record.addedNodes, ...record.removedNodes].some(hasControl))) {
      listener();
    }
  });
  observer.observe(form, { childList: true, subtree: true });
  return () => observer.disconnect();
}
