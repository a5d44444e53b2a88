// Validating a submit, and then leaving it to the browser or to the page's library.
import {
  invoke,
  leaveSubmit,
  onAbort,
  opensElsewhere,
  readAs,
  submitterOf,
  watchForm,
  type Save,
  type Status,
} from '../form/surface.ts';
import { beforeSubmit } from './before-submit.ts';
import { shownErrorsOf } from './errors/shown-errors.ts';
import { refusalDisplay, type Refusal } from './send.ts';
import type { SubmitSettings } from './settings.ts';
import type { Validator, Verdict } from './validate.ts';
import { passesBrowser, prepareSlots } from './wire.ts';

/** Gets each submit that is let through, and the function that shows the server's refusal of it. */
export type OnDelegated = (save: Save, showRefusal: (refusal: Refusal) => void) => void;

export function delegateSubmits<Data>(
  form: HTMLFormElement,
  settings: SubmitSettings<Data>,
  validator: Validator<Data>,
  signal: AbortSignal,
  setStatus: (status: Status | 'idle') => void,
  onDelegated: OnDelegated,
): void {
  const { schema, checks, reading, onError } = settings;
  const state = watchForm(form, signal, {});
  const onInvalid = (): void => setStatus('invalid');
  /** The session for which a verdict is awaited. */
  let judging: AbortSignal | undefined;
  /** The submit at hand is the one that a verdict lets through. */
  let isPassing = false;

  function isValid(verdict: Verdict<Data>): boolean {
    if (!verdict.errors) return true;
    onInvalid();
    void new Promise(() => validator.show(verdict.errors)).catch(onError);
    return false;
  }

  /** An event cannot wait, so it is stopped, and the form is submitted again once it has passed. */
  async function submitWhenValid(
    pending: Promise<Verdict<Data>>,
    event: SubmitEvent,
  ): Promise<void> {
    const judged = readAs(form, reading, 'urlencoded');
    const session = (judging = state.session!);
    setStatus('busy');
    try {
      const verdict = await pending;
      // A form cannot be submitted while its submit event is on its way.
      await new Promise((resolve) => setTimeout(resolve));
      if (session.aborted) return;
      judging = undefined;
      const isCurrent = judged === readAs(form, reading, 'urlencoded');
      if (isCurrent && !isValid(verdict)) return;
      setStatus('idle');
      isPassing = isCurrent;
      invoke(form, 'requestSubmit', submitterOf(form, event) ?? undefined);
      isPassing = false;
    } catch (error) {
      if (!session.aborted) fail(error);
    }
  }

  function judge(event: SubmitEvent): boolean {
    if (isPassing || !(schema ?? checks)) return true;
    const verdict = validator.judge(readAs(form, reading, 'object', submitterOf(form, event)));
    if (!('then' in verdict)) return isValid(verdict);
    void submitWhenValid(verdict, event);
    return false;
  }

  function fail(error: unknown): void {
    judging = undefined;
    setStatus('failed');
    void Promise.reject(error as Error).catch(onError);
  }

  function onSubmit(isValidated: boolean, event: SubmitEvent): boolean {
    const isBusy = state.save?.handlers && settings.whileBusy !== 'latest';
    if (judging?.aborted === false || isBusy) return false;
    const isChecked = !event.submitter?.hasAttribute('formnovalidate');
    try {
      shownErrorsOf(form).clear();
      const which = isValidated ? 'all' : 'unreadable';
      if (isChecked && !(passesBrowser(validator, which, onInvalid, onError) && judge(event))) {
        return false;
      }
    } catch (error) {
      fail(error);
      return false;
    }
    if (opensElsewhere(form, event)) return true;
    const save = leaveSubmit(state, event, setStatus);
    onDelegated(save, refusalDisplay({ state, save }, settings, undefined));
    return true;
  }

  prepareSlots(form);
  onAbort(signal, beforeSubmit(form, onSubmit));
}
