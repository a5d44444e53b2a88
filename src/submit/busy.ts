import { lend } from '../form/dom.ts';

interface Work {
  event: Event;
  handlers: number;
  /** Puts the form's own `aria-busy` back. */
  unmark: () => void;
  /** What is to run when it is over, by the handler that asked. */
  next: Map<object, () => void>;
}

/** By form, not by handler: frameworks wire a form anew while a submit is still pending. */
const pending = new WeakMap<HTMLFormElement, Work>();

/**
 * Marks a form as busy with a submit event, and returns the function that ends that. It returns
 * nothing if the form is still busy with an earlier event.
 */
export function startWork(form: HTMLFormElement, event: Event): (() => void) | undefined {
  const work: Work = pending.get(form) ?? {
    event,
    handlers: 0,
    unmark: lend(form, 'aria-busy', 'true'),
    next: new Map(),
  };
  if (work.event !== event) return;
  pending.set(form, work);
  work.handlers++;
  let isOver = false;
  return () => {
    if (isOver) return;
    isOver = true;
    if (--work.handlers) return;
    pending.delete(form);
    work.unmark();
    // The page may have disabled its fields for the wait, and must first see that it is over.
    for (const run of work.next.values()) setTimeout(run);
  };
}

/** Runs something when a busy form's work is over, in place of what `owner` asked for before. */
export function afterWork(form: HTMLFormElement, owner: object, run: () => void): void {
  pending.get(form)?.next.set(owner, run);
}
