import { invoke, treeOf } from './dom.ts';

type Listener = (event: Event) => void;

/** Adds a listener for some types of event, and returns the function that removes it. */
export function on(
  target: EventTarget,
  types: string[],
  listener: Listener,
  capture?: boolean,
): () => void {
  for (const type of types) invoke(target, 'addEventListener', type, listener, capture);
  return () =>
    types.forEach((type) => invoke(target, 'removeEventListener', type, listener, capture));
}

/** Listens in a form's whole tree, as controls with a `form` attribute send their events past it. */
export function listen(form: HTMLFormElement, types: string[], listener: Listener): () => void {
  return on(treeOf(form), types, listener, true);
}

/** Calls `listener` for a reset of a form that nothing has cancelled, before its controls are reset. */
export function onReset(form: HTMLFormElement, listener: () => void): () => void {
  return on(treeOf(form), ['reset'], ({ target, defaultPrevented }) => {
    if (target === form && !defaultPrevented) listener();
  });
}
