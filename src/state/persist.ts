import {
  checkForm,
  listen,
  on,
  onAbort,
  opensElsewhere,
  watchForm,
  wired,
  type DeserializeReport,
} from '../form/surface.ts';
import { baselineBeforeRows, isSignedOut } from './baseline/baseline.ts';
import { isLibraryReset } from './baseline/library-reset.ts';
import { draftKeeper } from './drafts/keeper.ts';
import { storableOf } from './drafts/storable.ts';
import { defaultKey, draftStore, type StoreOptions } from './drafts/store.ts';
import { joinReports } from './snapshots/reports.ts';
import { stateSettings, type StateOptions } from './snapshots/settings.ts';
import { controlsNamed, namesIn } from './snapshots/snapshot.ts';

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
  const settings = stateSettings(options);
  const key = options.key ?? defaultKey(form);
  const store = draftStore(form, options, { key: () => key });

  return wired(options.signal, (signal, stop) => {
    const baseline = baselineBeforeRows(form, settings, signal);
    const draft = draftKeeper(baseline, storableOf(form, settings, signal), signal, followForm);
    const state = watchForm(form, signal, { onReset });
    /** What is stored, until it is opened or removed. */
    let stored = store.open();
    let hasBeenSaved = false;

    /** Until the user's first move, a script may still be loading the record. */
    function followForm(edited?: Element): void {
      const now = baseline.read();
      baseline.correct(
        now,
        namesIn(now).filter((name) => !controlsNamed(now, name).includes(edited!)),
      );
    }

    function remove(): void {
      stored = [];
      draft.remove();
    }

    function clear(): void {
      if (isSignedOut(state)) return;
      [stored, hasBeenSaved] = [[], true];
      baseline.commit();
      draft.saved();
    }

    function onReset(): void {
      if (isLibraryReset(state)) {
        return draft.move({
          type: 'hold',
          drafts: [{ ...draft.unsaved.find(), savedAt: Date.now() }],
        });
      }
      // After a save the markup's values are no longer the server's, so a reset is an edit.
      const isEdit =
        state.save?.phase === 'sending' || (hasBeenSaved && draft.state.stage !== 'none');
      if (isEdit) return draft.unsaved.forget();
      remove();
      // The controls are reset after the event.
      setTimeout(() => state.edits.isUsers(form) || remove());
    }

    async function resume(): Promise<DeserializeReport | undefined> {
      // The calls that follow this one, such as `track`, see the form without the draft.
      await Promise.resolve();
      if (signal.aborted || !stored.length) return;
      const report = await draft.restore({ type: 'hold', drafts: stored }, 'unknown');
      // The page may show all of the draft already.
      return report ?? (draft.unsaved.find().parts.size ? joinReports() : undefined);
    }

    draft.use(store);
    onAbort(
      signal,
      listen(
        form,
        ['submit'],
        ({ target }) => target === form && !state.save && draft.noteSubmit(true),
      ),
    );
    if (options.clearOnSubmit) {
      onAbort(
        signal,
        on(form, ['submit'], (event) => opensElsewhere(form, event) || remove()),
      );
    }
    return { ready: resume(), clear, stop };
  });
}
