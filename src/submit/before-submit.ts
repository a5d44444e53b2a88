import { invoke, listen } from '../form/surface.ts';

/** Says whether a submit may go on. `validates` is whether the browser would have validated it. */
export type Check = (validates: boolean, event: SubmitEvent) => boolean;

interface Interception {
  checks: Set<Check>;
  close: () => void;
}

const interceptions = new WeakMap<HTMLFormElement, Interception>();

/** The value tells our `novalidate` from the page's own, in a copy that a page's library has cached too. */
const OURS = 'formwire';

const isOffByPage = (form: HTMLFormElement): boolean =>
  (invoke(form, 'getAttribute', 'novalidate') ?? OURS) !== OURS;

function setNoValidate(form: HTMLFormElement, isSet: boolean): void {
  if (isOffByPage(form)) return;
  if (isSet) invoke(form, 'setAttribute', 'novalidate', OURS);
  else invoke(form, 'removeAttribute', 'novalidate');
}

export function validates(form: HTMLFormElement, submitter: HTMLElement | null): boolean {
  return !isOffByPage(form) && !submitter?.hasAttribute('formnovalidate');
}

function open(form: HTMLFormElement): Interception {
  const checks = new Set<Check>();
  setNoValidate(form, true);

  const unlisten = listen(form, ['submit'], (event) => {
    if (event.target !== form) return;
    // A submit event that a script made up would not have been validated.
    const isValidated = 'submitter' in event && validates(form, (event as SubmitEvent).submitter);
    // Components that validate themselves in this event look at the attribute.
    setNoValidate(form, false);
    setTimeout(() => interceptions.has(form) && setNoValidate(form, true));
    const passes = [...checks].every((check) => check(isValidated, event as SubmitEvent));
    if (passes && (!isValidated || invoke(form, 'reportValidity'))) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    if (interceptions.has(form)) setNoValidate(form, true);
  });

  function close(): void {
    unlisten();
    interceptions.delete(form);
    setNoValidate(form, false);
  }
  return { checks, close };
}

/**
 * Runs `check` before each submit, and then the browser's validation. The browser validates before
 * it fires any event, so the form is `novalidate` for as long as there are checks.
 *
 * @returns The function that ends this.
 */
export function beforeSubmit(form: HTMLFormElement, check: Check): () => void {
  if (!interceptions.has(form)) interceptions.set(form, open(form));
  const interception = interceptions.get(form)!;
  interception.checks.add(check);
  return () => {
    if (interception.checks.delete(check) && !interception.checks.size) interception.close();
  };
}
