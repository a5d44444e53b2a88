import { invoke } from '../form/dom.ts';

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
    ariaBefore: invoke(form, 'getAttribute', 'aria-busy'),
  };
  if (work.event !== event) return;
  const setBusy = (value: string): void => invoke(form, 'setAttribute', 'aria-busy', value);
  pending.set(form, work);
  work.handlers++;
  setBusy('true');
  return () => {
    if (--work.handlers) return;
    pending.delete(form);
    if (work.ariaBefore === null) invoke(form, 'removeAttribute', 'aria-busy');
    else setBusy(work.ariaBefore);
  };
}
