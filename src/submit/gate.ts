import { builtIn, invoke } from '../form/dom.ts';
import { listen } from '../form/listen.ts';

/** Says whether a submit may go on. `validates` is whether the browser would have validated it. */
export type Check = (validates: boolean) => boolean;

interface Gate {
  checks: Set<Check>;
  close: () => void;
}

const gates = new WeakMap<HTMLFormElement, Gate>();

const setNoValidate = (form: HTMLFormElement, isSet: boolean): unknown =>
  invoke(form, 'toggleAttribute', 'novalidate', isSet);

/** Whether the page itself has switched the browser's validation off. */
const ownNoValidate = new WeakMap<HTMLFormElement, boolean>();

export function validates(form: HTMLFormElement, submitter: HTMLElement | null): boolean {
  const isOff = ownNoValidate.get(form) ?? builtIn(form, 'noValidate');
  return !isOff && !submitter?.hasAttribute('formnovalidate');
}

function open(form: HTMLFormElement): Gate {
  const checks = new Set<Check>();
  const wasOff = builtIn(form, 'noValidate');
  ownNoValidate.set(form, wasOff);
  setNoValidate(form, true);

  const unlisten = listen(form, ['submit'], (event) => {
    if (event.target !== form) return;
    // A submit event that a script made up would not have been validated.
    const isValidated = 'submitter' in event && validates(form, (event as SubmitEvent).submitter);
    // Components that validate themselves in this event look at the attribute.
    setNoValidate(form, wasOff);
    setTimeout(() => gates.has(form) && setNoValidate(form, true));
    const passes = [...checks].every((check) => check(isValidated));
    if (passes && (!isValidated || invoke(form, 'reportValidity'))) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    if (gates.has(form)) setNoValidate(form, true);
  });

  function close(): void {
    unlisten();
    gates.delete(form);
    ownNoValidate.delete(form);
    setNoValidate(form, wasOff);
  }
  return { checks, close };
}

/**
 * Runs `check` before each submit, and then the browser's validation. The browser validates before
 * it fires any event, so the form is `novalidate` for as long as there are checks.
 *
 * @returns The function that ends this.
 */
export function checkFirst(form: HTMLFormElement, check: Check): () => void {
  if (!gates.has(form)) gates.set(form, open(form));
  const gate = gates.get(form)!;
  gate.checks.add(check);
  return () => {
    if (gate.checks.delete(check) && !gate.checks.size) gate.close();
  };
}
