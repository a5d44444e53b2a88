// When Back loads a page anew, the browser puts typed values back by name. After rows were
// renumbered, that would give one record another's values. It keeps none for a control that is
// `autocomplete="off"`.
import { descendants, lend, onPage, windowOf } from '../form/surface.ts';

const CONTROL = 'input:not([type=hidden]),select,textarea';

/** WebKit takes its copy before any event tells that the page is being left. */
export function optOutOfRestoration(elements: Element[]): void {
  for (const element of elements) {
    if (element.matches(CONTROL) && !element.hasAttribute('autocomplete')) {
      element.setAttribute('autocomplete', 'off');
    }
  }
}

/**
 * A control needs its own `autocomplete` for as long as the page is used, so that is switched off
 * only as it is left. Returns the function that ends this.
 */
export function optOutOnLeaving(form: HTMLFormElement, changedLists: () => Element[]): () => void {
  let undo: (() => void)[] = [];
  return onPage(form, windowOf(form), ['pagehide', 'pageshow'], ({ type }) => {
    for (const step of undo.splice(0)) step();
    if (type === 'pageshow') return;
    const controls = new Set(changedLists().flatMap((list) => descendants(list, CONTROL)));
    undo = [...controls].map((control) => lend(control, 'autocomplete', 'off'));
  });
}
