// What handleSubmit and enhance share: from a submit event to a save.
import {
  lend,
  methodOf,
  on,
  onAbort,
  opensElsewhere,
  readAs,
  startSave,
  submitterOf,
  watchForm,
  type FormState,
  type Save,
} from '../form/surface.ts';
import { claimSubmit } from './claim-submit.ts';
import { beforeSubmit, validates } from './before-submit.ts';
import { slotsIn } from './errors/places.ts';
import { shownErrorsOf } from './errors/shown-errors.ts';
import type { SubmitSettings } from './settings.ts';
import type { Validator } from './validate.ts';

type Trigger = SubmitEvent | 'autosave';

/** One submit that is being handled. */
export interface Submission {
  state: FormState;
  save: Save;
  /** An autosave has none. */
  event: SubmitEvent | undefined;
  submitter: HTMLElement | null;
  /** Its button is `formnovalidate`. */
  isUnvalidated: boolean;
  /** The form's object, as it is now. */
  read: () => Record<string, unknown>;
  /** Ends the form's being busy, before the handler is over. */
  finish: () => void;
  /** Forgets a submit that came while the form was busy. */
  dropQueued: () => void;
}

export interface Wiring {
  /** A `page`'s handler runs in its turn. The others send as the browser would, last of all listeners. */
  sender: Exclude<Save['sender'], 'library'>;
  handle: (submission: Submission) => unknown;
  signal: AbortSignal;
  /** Hears when the browser's constraints fail. */
  onInvalid?: () => void;
}

/** A live region is announced only if it was there before its text. Says whether there are any slots. */
export function prepareSlots(form: HTMLFormElement): boolean {
  const slots = slotsIn(form);
  for (const slot of slots) {
    if (!slot.matches('[role],[aria-live]')) slot.setAttribute('aria-live', 'polite');
  }
  return slots.length > 0;
}

/** Shows what the browser finds wrong, and says whether there was nothing. */
export function passesBrowser<Data>(
  validator: Validator<Data>,
  which: 'all' | 'unreadable',
  onInvalid?: () => void,
  onError?: (error: unknown) => void,
  mayFocus?: boolean,
): boolean {
  const errors = validator.browserErrors(which);
  if (!errors.length) return true;
  onInvalid?.();
  void new Promise(() => validator.show(errors, mayFocus)).catch(onError);
  return false;
}

/** @returns The function that starts an autosave: a save with no submit event, which takes no focus. */
export function wire<Data>(
  form: HTMLFormElement,
  settings: SubmitSettings<Data>,
  validator: Validator<Data>,
  { sender, handle, signal, onInvalid }: Wiring,
): () => void {
  const isLast = sender !== 'page';
  const { schema, reading, cancelable = isLast, onUnvalidated, onError } = settings;
  const passes = (which: 'all' | 'unreadable', mayFocus?: boolean): boolean =>
    passesBrowser(validator, which, onInvalid, onError, mayFocus);
  /** The submit that came while the form was busy, and is to run after that. */
  let queued: SubmitEvent | undefined;
  const dropQueued = (): void => (queued = undefined);
  const state = watchForm(form, signal, {});

  /** The save is the form's, and not this wiring's: frameworks wire a form anew while one is pending. */
  function saveFor(trigger: Trigger, by: Wiring['sender']): Save {
    if (state.save?.trigger === trigger) return state.save;
    const save = startSave(state, by, trigger);
    watchForm(form, save.signal, {});
    onAbort(save.signal, lend(form, 'aria-busy', 'true'));
    return save;
  }

  function queue(event: SubmitEvent, behind: Save): void {
    const { session } = state;
    queued = event;
    // The page may have disabled its fields for the wait, and must first see that it is over.
    onAbort(behind.signal, () =>
      setTimeout(() => queued === event && !session?.aborted && rerun(event)),
    );
  }

  async function run(trigger: Trigger): Promise<void> {
    const event = trigger === 'autosave' ? undefined : trigger;
    if (state.save?.handlers && state.save.trigger !== event) {
      // The user has not asked for an autosave, so it never takes the place of their submit.
      const waits = settings.whileBusy === 'latest' || state.save.trigger === 'autosave';
      if (waits && event) queue(event, state.save);
      return;
    }
    // A form that is wired twice is sent once.
    if (isLast && state.save?.trigger === trigger && state.save.sender !== 'page') return;
    const submitter = event ? submitterOf(form, event) : null;
    const isUnvalidated = !!event?.submitter?.hasAttribute('formnovalidate');
    const read = (): Record<string, unknown> => readAs(form, reading, 'object', submitter);
    shownErrorsOf(form).clear();
    // Before a submit event, the browser has checked its constraints.
    const which = !event && validates(form, null) ? 'all' : 'unreadable';
    if ((schema || onInvalid) && !isUnvalidated && !passes(which, !!event)) return;
    const handler = isUnvalidated && onUnvalidated;
    const save = saveFor(trigger, handler ? 'page' : sender);
    const finish = save.hold();
    try {
      const outcome = handler
        ? handler(read(), event!)
        : handle({ state, save, event, submitter, isUnvalidated, read, finish, dropQueued });
      // A handler that is not asynchronous is over at once.
      if ((outcome as Partial<Promise<unknown>> | undefined)?.then) await outcome;
    } catch (error) {
      if (!save.outcome) save.settle('failed');
      throw error;
    } finally {
      finish();
    }
  }

  function rerun(event: SubmitEvent): void {
    if (signal.aborted || (validates(form, event.submitter) && !passes('all'))) return;
    void run(event).catch(onError);
  }

  function listener(event: Event): void {
    const { submitter, target } = event as SubmitEvent;
    const isDismissal =
      submitter?.hasAttribute('formnovalidate') && methodOf(form, submitter) === 'DIALOG';
    const take = (): void => void run(event as SubmitEvent).catch(onError);
    if (isDismissal) return;
    if (isLast) {
      if (target === form && !opensElsewhere(form, event)) {
        claimSubmit(form, event, cancelable, take);
      }
    } else if (!cancelable || !event.defaultPrevented) {
      event.preventDefault();
      take();
    }
  }

  const checksBrowser = prepareSlots(form) || settings.isLive || onInvalid;
  onAbort(
    signal,
    checksBrowser && beforeSubmit(form, (isValidated) => !isValidated || passes('all')),
    on(form, ['submit'], listener, isLast),
  );
  return () => void run('autosave').catch(onError);
}
