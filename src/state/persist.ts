import {
  checkForm,
  listen,
  on,
  onAbort,
  noteRevert,
  opensElsewhere,
  tellStatus,
  watchForm,
  wired,
  type DeserializeReport,
} from '../form/surface.ts';
import { baselineBeforeRows, isSignedOut } from './baseline/baseline.ts';
import { isLibraryReset } from './baseline/library-reset.ts';
import { draftChoices, type Choice } from './drafts/choices.ts';
import { draftKeeper } from './drafts/keeper.ts';
import { wireNotice } from './drafts/load-notice.ts';
import { NO_REPORT, reportOf, type DraftReport } from './drafts/report.ts';
import { draftSettings, forUser, type KeepOptions } from './drafts/settings.ts';
import { storableOf } from './drafts/storable.ts';
import { defaultKey, draftStore } from './drafts/store.ts';
import type { NoticeMessages } from './notice/messages.ts';
import { publisher } from './publisher.ts';
import { joinReports } from './snapshots/reports.ts';
import { stateSettings, type BaselineOptions } from './snapshots/settings.ts';
import { controlsNamed, namesIn } from './snapshots/snapshot.ts';
import { loadedWriter } from './writing/load-writer.ts';

/** Options of {@link persist}: those of `serialize` and `fill`, and these. */
export interface PersistOptions extends BaselineOptions, KeepOptions {
  /** The words of the notice. */
  messages?: { notice?: NoticeMessages };
}

/** What {@link persist} returns. */
export interface Draft {
  /** It is frozen, and replaced only when something in it changes. */
  readonly state: DraftReport;
  /** Calls `listener` now and at each change of `state`. Returns the function that ends that. */
  subscribe: (listener: (state: DraftReport) => void) => () => void;
  /** The report of the restore, or `undefined` if there was no draft. */
  ready: Promise<DeserializeReport | undefined>;
  /**
   * Removes the draft, and makes the form as it is now the baseline. Call it after a save. What the
   * user edited during that save stays in a draft.
   */
  clear: () => void;
  /** Writes what is offered or in conflict: these fields, or all. */
  restoreDraft: Choice<DeserializeReport | undefined>;
  /** Removes these fields from the draft, or all, and takes back those that have been restored. */
  discardDraft: Choice<void>;
  /** Saves what is pending, and then no more. */
  stop: () => void;
}

/**
 * Keeps a draft of what the user changes in a form, and restores it after a reload or a crash. It
 * stores no file, nothing under `data-persist="off"`, and nothing that it can tell for a secret.
 *
 * @throws `TypeError` for a wrong form or option. Failures of the storage go to `onError`.
 * @example
 * const draft = persist(form);
 * enhance(form, { onSuccess: draft.clear });
 */
export function persist(form: HTMLFormElement, options: PersistOptions = {}): Draft {
  checkForm(form);
  const settings = stateSettings(options);
  const keeping = forUser(form, draftSettings(options, options.messages?.notice));
  const key = options.key ?? defaultKey(form);
  const store = draftStore(form, keeping, { key: () => key });

  return wired(options.signal, (signal, stop) => {
    const baseline = baselineBeforeRows(form, settings, signal);
    const storable = storableOf(form, settings, signal, keeping);
    const draft = draftKeeper(baseline, storable, keeping, signal, followForm);
    const choices = draftChoices(draft, signal, () => 'unknown', revert);
    const [view, publish] = publisher(NO_REPORT, signal, options.onError);
    const onStatus = (): unknown => publish({ ...view.state, ...reportOf(draft) });
    const state = watchForm(form, signal, { onReset, onStatus });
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
      tellStatus(state);
    }

    async function revert(): Promise<void> {
      const { snapshot } = baseline;
      noteRevert(state);
      await loadedWriter()!.revertTo(baseline, snapshot, { signal, waitsUntil: signal });
      draft.store();
    }

    function clear(): void {
      if (isSignedOut(state)) return;
      [stored, hasBeenSaved] = [[], true];
      baseline.commit();
      draft.saved();
      tellStatus(state);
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
      tellStatus(state);
      if (signal.aborted || !stored.length) return;
      const report = await draft.restore({ type: 'hold', drafts: stored }, 'unknown');
      // The page may show all of the draft already.
      return report ?? (draft.unsaved.find().parts.size ? joinReports() : undefined);
    }

    draft.use(store);
    store.sweep(signal);
    wireNotice(form, keeping, signal, () => choices);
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
    return {
      get state() {
        return view.state;
      },
      subscribe: view.subscribe,
      ready: resume(),
      clear,
      restoreDraft: choices.restoreDraft,
      discardDraft: choices.discardDraft,
      stop,
    };
  });
}
