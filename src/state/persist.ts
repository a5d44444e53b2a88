import {
  checkForm,
  on,
  opensElsewhere,
  stopAll,
  watchForm,
  type DeserializeReport,
} from '../form/surface.ts';
import { baselineOf, isSignedOut } from './baseline/baseline.ts';
import { draftStore, type StoreOptions } from './drafts/store.ts';
import { draftKeeper } from './drafts/keeper.ts';
import { isLibraryReset } from './baseline/library-reset.ts';
import { stateSettings, type StateOptions } from './snapshots/settings.ts';
import { unsavedOf } from './drafts/unsaved.ts';

/** Options of {@link persist}: those of `serialize` and `fill`, and these. */
export interface PersistOptions extends StateOptions, StoreOptions {
  /** Removes the draft at each submit, be it a success or not. Default: `false`. */
  clearOnSubmit?: boolean;
}

/** What {@link persist} returns. */
export interface Draft {
  /** The report of the restore, or `undefined` if there was no draft. */
  ready: Promise<DeserializeReport | undefined>;
  /**
   * Removes the draft, and makes the form as it is now the baseline. Call it after a save. What the
   * user edited during that save stays in a draft.
   */
  clear: () => void;
  /** Saves what is pending, and then no more. */
  stop: () => void;
}

/**
 * Keeps a draft of what the user changes in a form, and restores it after a reload or a crash. It
 * never stores files, passwords, one-time codes, cards, or anything under `data-persist="off"`.
 *
 * @throws `TypeError` for a wrong form or option. Failures of the storage go to `onError`.
 * @example
 * const draft = persist(form);
 * enhance(form, { onSuccess: draft.clear });
 */
export function persist(form: HTMLFormElement, options: PersistOptions = {}): Draft {
  checkForm(form);
  const { clearOnSubmit, signal } = options;
  const store = draftStore(form, options);
  const baseline = baselineOf(form, stateSettings(options));
  const { state } = baseline;
  const unsaved = unsavedOf(baseline, 'loading');
  const draft = draftKeeper(baseline, unsaved);
  /** Counts the removals of the draft. */
  let removals = 0;
  let hasBeenSaved = false;
  draft.use(store);

  function remove(): void {
    removals++;
    draft.remove();
  }

  function clear(): void {
    if (isSignedOut(state)) return;
    baseline.commit();
    const isEdited = !!state.save?.isEdited;
    hasBeenSaved = true;
    unsaved.restart(isEdited);
    remove();
    if (isEdited) draft.rewrite();
  }

  function onReset(): void {
    // After a save the markup's values are no longer the server's, so a reset is an edit.
    const isEdit = state.save?.phase === 'sending' || (hasBeenSaved && unsaved.hasBegun);
    if (isLibraryReset(state)) return;
    unsaved.forget();
    if (isEdit) return;
    unsaved.begin();
    remove();
    // The controls are reset after the event.
    const [, unwatch] = watchForm(form, { onEdit: (_, author) => author === 'user' && end() });
    const timer = setTimeout(() => (unwatch(), remove()));
    const end = (): void => (unwatch(), clearTimeout(timer));
  }

  async function resume(): Promise<DeserializeReport | undefined> {
    const stored = store.load();
    // The calls that follow this one, such as `track`, see the form without the draft.
    await Promise.resolve();
    if (!stored || removals || !stops.length) return;
    const opened = draft.open(stored);
    const isSaved = opened.hasLanded && !opened.parts.size && !opened.shown.length;
    return isSaved ? undefined : draft.write(opened);
  }

  const stops = [
    draft.stop,
    clearOnSubmit && on(form, ['submit'], (event) => opensElsewhere(form, event) || remove()),
    on(form, ['reset'], () => isLibraryReset(state) && unsaved.hold(unsaved.find().parts)),
    watchForm(form, { onReset })[1],
    unsaved.stop,
    baseline.stop,
  ];
  return { ready: resume(), clear, stop: stopAll(stops, signal) };
}
