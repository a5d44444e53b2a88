// The submits and resets of the forms that have bridged controls.
import { builtIn, invoke, isForm, itemsOf, treeOf } from '../form/dom.ts';

/** Called before a form's own listeners. The function that it returns is called after them. */
export type FormListener = (event: Event) => () => void;

const listeners = new WeakMap<Element, FormListener>();
const endings = new WeakMap<Event, (() => void)[]>();

function before(event: Event): void {
  const form = event.target!;
  if (!isForm(form) || endings.has(event)) return;
  const controls = itemsOf(builtIn(form, 'elements'));
  endings.set(
    event,
    controls.flatMap((control) => listeners.get(control)?.(event) ?? []),
  );
  // A listener may stop the event on its way back up.
  setTimeout(() => after(event));
}

function after(event: Event): void {
  for (const ending of endings.get(event)?.splice(0) ?? []) ending();
}

/**
 * Listens for a submit or a reset of the form that a control has then. All controls share the
 * page's listeners, which so keep none of them alive.
 *
 * @returns The function that ends this.
 */
export function onFormEvents(control: Element, listener: FormListener): () => void {
  listeners.set(control, listener);
  for (const tree of [control.ownerDocument, treeOf(control)]) {
    for (const type of ['submit', 'reset']) {
      invoke(tree, 'addEventListener', type, before, true);
      invoke(tree, 'addEventListener', type, after);
    }
  }
  return () => void listeners.delete(control);
}
