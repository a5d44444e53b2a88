import { descendants, windowOf } from '../form/dom.ts';
import { on } from '../form/listen.ts';

/**
 * When a page is loaded anew by Back or a reload, the browser puts its values back by name. After
 * rows were renumbered, that would give one record another's values. It keeps none for a control
 * that is `autocomplete="off"` as the page is left.
 *
 * @returns The function that ends this.
 */
export function preventRestoration(
  form: HTMLFormElement,
  changedLists: () => Element[],
): () => void {
  const before = new Map<Element, string | null>();
  return on(windowOf(form), ['pagehide', 'pageshow'], ({ type }) => {
    for (const [control, value] of before) {
      if (value === null) control.removeAttribute('autocomplete');
      else control.setAttribute('autocomplete', value);
    }
    before.clear();
    if (type === 'pageshow') return;
    const controls = changedLists().flatMap((list) => descendants(list, 'input,select,textarea'));
    for (const control of new Set(controls)) {
      before.set(control, control.getAttribute('autocomplete'));
      control.setAttribute('autocomplete', 'off');
    }
  });
}
