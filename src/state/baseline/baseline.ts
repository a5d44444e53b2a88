// What the server is known to hold. Only this module changes that.
import {
  invoke,
  onAbort,
  startSave,
  watchForm,
  windowOf,
  type FormState,
  type Save,
} from '../../form/surface.ts';
import { asArrived } from '../snapshots/arrivals.ts';
import { changedNames, sameTexts } from '../snapshots/compare.ts';
import { formReader } from '../snapshots/reader.ts';
import type { StateSettings } from '../snapshots/settings.ts';
import {
  controlsNamed,
  EMPTY,
  hasName,
  namesIn,
  withNamed,
  type Snapshot,
} from '../snapshots/snapshot.ts';
import { afterSave } from './after-save.ts';
import { followSetUp, isSpared } from './set-up.ts';

export interface Baseline {
  readonly state: FormState;
  readonly settings: StateSettings;
  readonly snapshot: Snapshot;
  /** The form as it is now. What the page has changed in setting it up joins the baseline. */
  read: () => Snapshot;
  /**
   * Takes the form as it is for the baseline. During a save it says that the save has succeeded, and
   * what has changed since the submit stays unsaved.
   */
  commit: () => void;
  /** The server holds some names as `saved` has them, whatever the page has shown. */
  correct: (saved: Snapshot, names: string[]) => void;
  /** Takes in the fields that the page has added, for as long as they are in the form. */
  adoptNew: (now: Snapshot) => void;
}

/** `onSuccess` gets a sign-in page too. Nothing has been saved then, whatever it calls. */
export const isSignedOut = ({ save }: FormState): boolean => save?.outcome === 'signed out';

/** A page that sends a form itself says so with `aria-busy`. */
function hearOwnSaves(state: FormState, signal: AbortSignal): void {
  const { form } = state;
  let save: Save | undefined;
  const observer = new (windowOf(form).MutationObserver)(() => {
    if (!invoke(form, 'matches', '[aria-busy=true]')) save?.end();
    else if (!state.save) save = startSave(state, 'page');
  });
  observer.observe(form, { attributeFilter: ['aria-busy'] });
  onAbort(signal, () => (observer.disconnect(), save?.end()));
}

/** What the calling script goes on to change is part of the page's set-up, unless that begins `later`. */
export function baselineOf(
  form: HTMLFormElement,
  settings: StateSettings,
  signal: AbortSignal,
  setUpBegins: 'now' | 'later' = 'now',
): Baseline {
  const asSent = new WeakMap<Save, Snapshot>();
  /** The fields that have come since the last commit, as they came. */
  let arrived = EMPTY;
  let mayHaveNew = false;
  /** Whether a draft, or a revert, has written a control since the last look. */
  let hasWritten = false;

  const state = watchForm(form, signal, {
    onMarkup(records) {
      mayHaveNew ||= records.some(
        ({ attributeName }) => !attributeName || attributeName === 'name',
      );
    },
    onEdit: (_, author) => (hasWritten ||= author === 'formwire' && state.fills > 0),
    onSave: (save) => save.phase === 'sending' && asSent.set(save, read()),
  });
  const reader = formReader(state, settings, signal);
  let snapshot = reader.read();
  /** While the page sets the form up: the form at the last look, and when that began. */
  let setUp: { seen: Snapshot; since: number } | undefined;

  function read(): Snapshot {
    const now = reader.read();
    // What follows from a draft, such as a total, is as unsaved as that is.
    if (setUp && hasWritten) setUp.seen = now;
    hasWritten = false;
    if (!setUp || setUp.seen === now) return now;
    const { seen, since } = setUp;
    const unsaved = new Set(changedNames(snapshot, seen, sameTexts(state)));
    const isUsers = (name: string): boolean =>
      unsaved.has(name) ||
      isSpared(state, name, now) ||
      controlsNamed(now, name).some((each) => state.edits.isUsers(each, since));
    const names = changedNames(seen, now, sameTexts(state)).filter((name) => !isUsers(name));
    [snapshot, setUp.seen] = [withNamed(snapshot, now, names), now];
    return now;
  }

  hearOwnSaves(state, signal);
  const follow = (): void =>
    followSetUp(state, settings.edits, signal, {
      onStart: () => (setUp = { seen: reader.read(), since: state.edits.now() }),
      onStage: read,
      onEnd: () => (signal.aborted || read(), (setUp = undefined)),
    });
  if (setUpBegins === 'now') follow();
  else queueMicrotask(follow);

  return {
    state,
    settings,
    get snapshot() {
      return snapshot;
    },
    read,
    commit() {
      const { save } = state;
      const sent = save && asSent.get(save);
      if (sent) save.commit();
      snapshot = sent && save.isEdited ? afterSave(sent, read(), save, reader) : read();
      arrived = EMPTY;
    },
    correct: (saved, names) => void (snapshot = withNamed(snapshot, saved, names)),
    adoptNew(now) {
      if (!mayHaveNew) return;
      mayHaveNew = false;
      const moved = changedNames(snapshot, now, sameTexts(state)).filter(
        (name) => hasName(snapshot, name) !== hasName(now, name),
      );
      const isKnown = (name: string): boolean => hasName(arrived, name);
      const present = moved.filter((name) => hasName(now, name));
      const fresh = present.filter((name) => !isKnown(name));
      arrived = withNamed(arrived, asArrived(state, now, fresh), fresh);
      snapshot = withNamed(snapshot, withNamed(EMPTY, arrived, present), moved.filter(isKnown));
    },
  };
}

/**
 * The baseline of `track` and `persist`: the form as it is at their call. Its `editRows` may start
 * later and take the lists over, which is no edit.
 */
export function baselineBeforeRows(
  form: HTMLFormElement,
  settings: StateSettings,
  signal: AbortSignal,
): Baseline {
  const baseline = baselineOf(form, settings, signal, settings.edits === 'user' ? 'now' : 'later');
  const { state, read } = baseline;
  watchForm(form, signal, {
    onRowsStart() {
      const now = read();
      const isClean = !changedNames(baseline.snapshot, now, sameTexts(state)).length;
      return () =>
        isClean && baseline.correct(read(), [baseline.snapshot, read()].flatMap(namesIn));
    },
  });
  return baseline;
}
