// Saving after a pause in the user's edits.
import {
  builtIn,
  onAbort,
  onPage,
  timer,
  watchForm,
  windowOf,
  type Save,
} from '../form/surface.ts';
import type { Sessions } from '../state/session/sessions.ts';
import { changedNames, sameTexts } from '../state/snapshots/compare.ts';
import { shownErrorsOf } from '../submit/errors/shown-errors.ts';
import { isCreation, prospectOf } from './retries.ts';

export interface AutosaveOptions {
  /** The pause in ms. Default: 1000. */
  delay?: number;
}

const DELAY_MS = 1000;
const FIRST_RETRY_MS = 1000;
const LAST_RETRY_MS = 60_000;

const NOT_REPEATED = 'Your changes are not saved automatically, as that could create this twice.';

export const untilOver = ({ signal }: Save): Promise<unknown> =>
  new Promise((resolve) => onAbort(signal, resolve));

export interface Autosave {
  /** Gets what a save of the form has failed with. */
  onFailure: (error: unknown) => void;
  /** Sends now what would be sent soon. The promise is there if that has to wait for a save. */
  flush: () => Promise<void> | undefined;
}

/** What is known of one record's saves. */
interface Progress {
  /** The edits are `pausing` until the timer ends, and then `due` until the form is free. */
  stage: 'none' | 'pausing' | 'due';
  failures: number;
  waitsForNetwork?: boolean;
  /** Whether the last save was to make a record, and whether it was sent with no network. */
  isCreating?: boolean;
  isOffline?: boolean;
  /** Whether the server may have acted on a save that was to make a record. */
  mayHaveCreated?: boolean;
}

/** `optionsNow` gives nothing while the form is not to be saved. `send` starts a save that takes no focus. */
export function wireAutosave(
  sessions: Sessions,
  optionsNow: () => boolean | AutosaveOptions | undefined,
  send: () => void,
  signal: AbortSignal,
): Autosave {
  const { state, settings } = sessions;
  const { form, edits } = state;
  const page = builtIn(form, 'ownerDocument');
  const progresses = new WeakMap<object, Progress>();
  let pause: ReturnType<typeof setTimeout> | undefined;
  /** It runs for as long as `Retry-After` has asked. */
  let ban: ReturnType<typeof setTimeout> | undefined;
  const looking = timer(sendIfDue);

  function progress(): Progress {
    const { current } = sessions;
    if (!progresses.has(current)) progresses.set(current, { stage: 'none', failures: 0 });
    return progresses.get(current)!;
  }

  function sendIfDue(): void {
    const [session, own] = [sessions.current, progress()];
    const isBusy = state.save || state.fills || session.isWriting();
    if (own.stage !== 'due' || isBusy || ban || !optionsNow() || signal.aborted) return;
    own.stage = 'none';
    if (!session.isDirty()) {
      // The user has taken back what could not be saved.
      if (!/invalid|failed/.test(session.status)) return;
      shownErrorsOf(form).clear();
      session.setStatus('idle');
    } else if (own.mayHaveCreated && isCreation(session)) {
      session.setStatus('failed');
      settings.report(new Error(NOT_REPEATED));
    } else send();
  }

  function sendAfter(delay: number): void {
    const own = progress();
    own.stage = 'pausing';
    clearTimeout(pause);
    pause = setTimeout(() => own.stage === 'pausing' && ((own.stage = 'due'), sendIfDue()), delay);
  }

  function onUserEdit(): void {
    const options = optionsNow();
    if (options) sendAfter((options as AutosaveOptions).delay ?? DELAY_MS);
    else progress().stage = 'due';
  }

  function hurry(): void {
    if (progress().stage === 'pausing') progress().stage = 'due';
    sendIfDue();
  }

  /** A widget, or a framework's state, may change a control at a click or a key, and fire no event. */
  function watchAction(): void {
    const { baseline, signal: own } = sessions.current;
    const [before, since] = [baseline.read(), edits.now()];
    setTimeout(() => {
      const isWritten = state.fills || edits.lastOf(form, 'formwire', 'draft', 'user') > since;
      if (own.aborted || isWritten) return;
      if (changedNames(before, baseline.read(), sameTexts(state)).length) onUserEdit();
    });
  }

  function onSave({ phase, outcome }: Save): void {
    const own = progress();
    if (phase === 'over') return looking.start();
    if (phase === 'sending') {
      own.stage = 'none';
      own.waitsForNetwork = false;
      own.isOffline = windowOf(form).navigator?.onLine === false;
      own.isCreating = !!optionsNow() && isCreation(sessions.current);
    } else if (outcome === 'saved' || outcome === 'unknown') {
      own.failures = 0;
      own.mayHaveCreated ||= own.isCreating;
    }
  }

  watchForm(form, signal, {
    onEdit(_, author, event) {
      // The browser fires `change` on leaving a control, for an edit that may have been sent since.
      if (author === 'user' && !(event?.type === 'change' && event.isTrusted)) onUserEdit();
    },
    onAction: ({ type }) =>
      /click|mouseup|keydown|drop/.test(type) && optionsNow() && watchAction(),
    // The server may hold what is taken back.
    onRevert: () => sessions.current.isLoading() || onUserEdit(),
    onSave,
    onStatus: () => progress().stage === 'due' && looking.start(),
  });
  onAbort(
    signal,
    () => [pause, ban].forEach(clearTimeout),
    looking.cancel,
    onPage(form, windowOf(form), ['online'], () => progress().waitsForNetwork && sendAfter(0)),
    // A page that is hidden may never run again.
    onPage(form, page, ['visibilitychange'], () => builtIn(page, 'hidden') && hurry()),
  );

  return {
    onFailure(error) {
      const [own, { kind, isInDoubt, retryAfter }] = [progress(), prospectOf(error)];
      own.mayHaveCreated ||= own.isCreating && isInDoubt && !own.isOffline;
      own.waitsForNetwork = kind !== 'refusal';
      if (kind !== 'passing' || !optionsNow()) return;
      const wait = Math.min(FIRST_RETRY_MS * 2 ** own.failures++, LAST_RETRY_MS);
      if (own.stage === 'none') sendAfter(wait);
      if (retryAfter) ban = setTimeout(() => ((ban = undefined), sendIfDue()), retryAfter);
    },
    flush() {
      const { save } = state;
      if (!save || progress().stage === 'none' || !optionsNow()) return void hurry();
      return untilOver(save).then(hurry);
    },
  };
}
