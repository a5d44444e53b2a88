// Validating a submit, and then leaving it to the browser or to the page's library.
import {
  endSave,
  invoke,
  opensElsewhere,
  readAs,
  settleSave,
  startSave,
  stopAll,
  watchForm,
  type Save,
} from '../form/surface.ts';
import { afterListeners } from './after-listeners.ts';
import { beforeSubmit } from './before-submit.ts';
import { shownErrorsOf } from './errors/shown-errors.ts';
import { refusalDisplay, type Refusal, type Status } from './send.ts';
import type { SubmitSettings } from './settings.ts';
import type { Validator, Verdict } from './validate.ts';
import { passesBrowser, prepareSlots, submitterOf } from './wire.ts';

export interface Delegation {
  /** The last submit that was let through, until its outcome is told. */
  pending: () => Save | undefined;
  /** Shows the errors that the server has refused that with. */
  showRefusal: (refusal: Refusal) => void;
  stop: () => void;
}

export function delegateSubmits<Data>(
  form: HTMLFormElement,
  settings: SubmitSettings<Data>,
  validator: Validator<Data>,
  setStatus: (status: Status | 'idle') => void,
): Delegation {
  const { schema, checks, reading, onError } = settings;
  const [state, unwatch] = watchForm(form, {});
  const onInvalid = (): void => setStatus('invalid');
  let showRefusal: Delegation['showRefusal'] | undefined;
  /** Whether a verdict is awaited, and whether the submit at hand is the one that it lets through. */
  let phase: 'idle' | 'judging' | 'passing' = 'idle';

  function isValid(verdict: Verdict<Data>): boolean {
    if (!verdict.errors) return true;
    onInvalid();
    void new Promise(() => validator.show(verdict.errors)).catch(onError);
    return false;
  }

  /** An event cannot wait, so it is stopped, and the form is submitted again once it has passed. */
  async function submitWhenValid(
    judging: Promise<Verdict<Data>>,
    event: SubmitEvent,
  ): Promise<void> {
    const judged = readAs(form, reading, 'urlencoded');
    phase = 'judging';
    setStatus('busy');
    const verdict = await judging;
    // A form cannot be submitted while its submit event is on its way.
    await new Promise((resolve) => setTimeout(resolve));
    phase = 'idle';
    const isCurrent = judged === readAs(form, reading, 'urlencoded');
    if (!stops.length || (isCurrent && !isValid(verdict))) return;
    if (isCurrent) phase = 'passing';
    setStatus('idle');
    invoke(form, 'requestSubmit', submitterOf(form, event) ?? undefined);
    if (isCurrent) phase = 'idle';
  }

  function judge(event: SubmitEvent): boolean {
    if (phase === 'passing' || !(schema ?? checks)) return true;
    const verdict = validator.judge(readAs(form, reading, 'object', submitterOf(form, event)));
    if (!('then' in verdict)) return isValid(verdict);
    submitWhenValid(verdict, event).catch(fail);
    return false;
  }

  function fail(error: unknown): void {
    phase = 'idle';
    setStatus('failed');
    void Promise.reject(error as Error).catch(onError);
  }

  /** The save starts before a library can hear of the event, as it may report at once. */
  function letThrough(event: SubmitEvent): void {
    if (state.save) endSave(state, state.save);
    const save = startSave(state, 'library');
    showRefusal = refusalDisplay({ state, save }, settings, undefined);
    setStatus('busy');
    afterListeners(event, () => {
      if (event.defaultPrevented || state.save !== save) return;
      // The browser submits, and no script sees the answer.
      settleSave(state, save, 'unknown');
      endSave(state, save);
      setStatus('idle');
    });
  }

  function onSubmit(isValidated: boolean, event: SubmitEvent): boolean {
    const isBusy = state.save?.handlers && settings.whileBusy !== 'latest';
    if (phase === 'judging' || isBusy) return false;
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
    if (!opensElsewhere(form, event)) letThrough(event);
    return true;
  }

  prepareSlots(form);
  const stops = [beforeSubmit(form, onSubmit), validator.stop, unwatch];
  return {
    pending: () => (state.save?.sender === 'library' ? state.save : undefined),
    showRefusal: (refusal) => showRefusal?.(refusal),
    stop: stopAll(stops),
  };
}
