import { builtIn } from '../form/dom.ts';

/** By form, not by handler: frameworks wire a form anew while a submit is still pending. */
const pending = new WeakMap<
  HTMLFormElement,
  { event: Event; handlers: number; ariaBefore: string | null }
>();

/**
 * Marks a form as busy with a submit event, and returns the function that ends that. It returns
 * nothing if the form is still busy with an earlier event.
 */
export function startWork(form: HTMLFormElement, event: Event): (() => void) | undefined {
  const work = pending.get(form) ?? {
    event,
    handlers: 0,
    ariaBefore: builtIn(form, 'getAttribute').call(form, 'aria-busy'),
  };
  if (work.event !== event) return;
  const setBusy = (value: string): void =>
    builtIn(form, 'setAttribute').call(form, 'aria-busy', value);
  pending.set(form, work);
  work.handlers++;
  setBusy('true');
  return () => {
    if (--work.handlers) return;
    pending.delete(form);
    if (work.ariaBefore === null) builtIn(form, 'removeAttribute').call(form, 'aria-busy');
    else setBusy(work.ariaBefore);
  };
}
