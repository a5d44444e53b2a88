// Keeping a form's unsaved changes in a store, and bringing them back.
import {
  builtIn,
  on,
  onPage,
  stopAll,
  tell,
  timer,
  watchForm,
  windowOf,
  type DeserializeReport,
  type Rejection,
  type Watcher,
} from '../../form/surface.ts';
import type { Baseline } from '../baseline/baseline.ts';
import { textOfDraft, type DraftStore, type StoredDraft } from './store.ts';
import { loadedWriter, loadWriter } from '../writing/load-writer.ts';
import { splitDraftByRecord, type StoredParts } from './ids.ts';
import { isSameEntries, listsIn } from '../snapshots/snapshot.ts';
import type { Unsaved } from './unsaved.ts';

const SAVE_DELAY_MS = 150;

/** A stored draft, as it fits the form. */
export interface Opened {
  /** What is left to write. */
  parts: StoredParts;
  conflicts: Rejection[];
  /** The parts that the page shows already, though the server may not hold them. */
  shown: string[];
  /** The page has the values of the draft's last submit. */
  hasLanded: boolean;
}

export interface DraftKeeper {
  /** From now on the draft goes to this store, or nowhere, as that of this record. */
  use: (store: DraftStore | undefined, record?: string | null) => void;
  /** Takes up a stored draft. It stays in the store as it is, until the user edits or it is written. */
  open: (stored: StoredDraft) => Opened;
  /** It resolves to `undefined` if the draft was removed meanwhile. */
  write: (opened: Opened) => Promise<DeserializeReport | undefined>;
  /** Marks the draft as sent, with no word of the outcome, until the next edit. */
  markSent: () => void;
  /** Removes the draft. The form as it is then is not stored, and the next edit brings a new draft. */
  remove: () => void;
  /** Stores the form's unsaved changes now, be there any or not. */
  rewrite: () => void;
  flush: () => void;
  stop: () => void;
}

export function draftKeeper(baseline: Baseline, unsaved: Unsaved): DraftKeeper {
  const { state, settings } = baseline;
  const { form } = state;
  const { storable } = unsaved;
  let store: DraftStore | undefined;
  let record: string | null | undefined;
  /** What this tab last stored or restored. It writes only when it has something else. */
  let known: string | undefined = '';
  /** It ends the restore, which may go on waiting for a control. */
  let ending = new AbortController();
  let isWriting = false;
  let isSent = false;
  /** Whether the user has edited since the page was shown, or the draft was removed. */
  let isEdited = false;
  /** The controls that the user has edited since the draft was opened. */
  let usersOwn = new WeakSet<Element>();
  const wasConnected = builtIn(form, 'isConnected');

  const textNow = (): string =>
    textOfDraft({ ...unsaved.find(), sent: isSent || undefined, record });

  function save(): void {
    if (isWriting || !store || (!unsaved.hasBegun && known !== undefined)) return;
    const text = textNow();
    if (text !== known && store.save(text)) known = text;
  }
  const saving = timer(save, SAVE_DELAY_MS);
  // A router's taking the form apart is no edit.
  const startSaving = (): unknown =>
    (builtIn(form, 'isConnected') || !wasConnected) && saving.start();

  function endRestore(): void {
    ending.abort();
    ending = new AbortController();
    isWriting = false;
  }

  function rewrite(): void {
    known = undefined;
    save();
  }

  function onHide({ type }: Event): void {
    // Another tab may have cleared the draft that has this tab's edits.
    if (isEdited && store?.isEmpty()) known = '';
    // A page that is left may come back after the next one has saved the form.
    if (type === 'pagehide') isEdited = false;
    // A script may have answered the last edit since, with no event.
    startSaving();
    saving.flush();
  }

  function open({ parts, submitted, sent }: StoredDraft): Opened {
    unsaved.begin();
    const { snapshot } = baseline;
    const hasLanded =
      !!submitted && storable.digest(snapshot, submitted.names) === submitted.digest;
    const [ours, conflicts] = splitDraftByRecord(
      hasLanded ? submitted.parts : parts,
      snapshot,
      settings.reading.parseName,
    );
    // A browser may have put an edit back by itself, and it is unsaved all the same.
    const shown = [...ours].flatMap(([name, { entries }]) =>
      isSameEntries(entries, snapshot.parts.get(name)?.entries) ? name : [],
    );
    if (hasLanded && submitted.byBrowser) shown.push(...submitted.names);
    unsaved.hold(ours, shown);
    [isSent, usersOwn] = [!!sent, new WeakSet()];
    known = textNow();
    if (hasLanded && !submitted.byBrowser) rewrite();
    return { parts: ours, conflicts, shown, hasLanded };
  }

  async function write({ parts, conflicts }: Opened): Promise<DeserializeReport | undefined> {
    const { signal } = ending;
    let writer = loadedWriter();
    try {
      writer ??= await loadWriter();
    } catch (error) {
      store?.onError(error);
      const reason = 'the code that restores a draft could not be loaded';
      const rejected = [...parts].map(([name, { entries }]) => ({ name, value: entries, reason }));
      return { changed: [], unplaced: [], rejected: [...conflicts, ...rejected], altered: [] };
    }
    if (signal.aborted) return;
    const original = new Map(
      listsIn(baseline.snapshot).map(({ element, rows }) => [element, rows]),
    );
    isWriting = true;
    try {
      const report = await writer.restore(state, parts, settings, {
        signal,
        waitsUntil: signal,
        waiting: unsaved.waiting,
        admits: (control, name) => !storable.secrets.isDeclared(control, name),
        isUsersOwn: (control) => usersOwn.has(control),
        originalRows: (list) => original.get(list)?.map(({ element }) => element),
      });
      unsaved.release(parts);
      tell(state, (other) => other.onRestored?.(report.changed));
      isWriting = false;
      if (isEdited || isSent) {
        isSent = false;
        rewrite();
      } else known = textNow();
      return { ...report, rejected: [...conflicts, ...report.rejected] };
    } catch (error) {
      if (signal.aborted) return;
      isWriting = false;
      throw error;
    }
  }

  const watcher: Watcher = {
    onEdit(target, author) {
      if (author === 'user') {
        usersOwn.add(target);
        isSent &&= unsaved.isHolding();
      }
      isEdited ||= author === 'user' || !isWriting;
      startSaving();
    },
    onAction: startSaving,
    onMarkup: startSaving,
    onReset: startSaving,
    onRevert() {
      endRestore();
      unsaved.forget();
      known = undefined;
      startSaving();
    },
    onSave({ phase, outcome }) {
      if (phase === 'sending' || outcome === 'refused') saving.start();
      if (phase === 'sending') saving.flush();
    },
  };

  return {
    use(next, id) {
      saving.flush();
      endRestore();
      unsaved.forget();
      [store, record, known, isEdited, isSent] = [next, id, '', false, false];
    },
    open,
    write,
    markSent() {
      isSent = true;
      save();
    },
    remove() {
      endRestore();
      saving.cancel();
      store?.save('');
      [isEdited, isSent] = [false, false];
      known = textNow();
    },
    rewrite,
    flush: saving.flush,
    stop: stopAll([
      saving.flush,
      () => ending.abort(),
      watchForm(form, watcher)[1],
      on(form, ['submit'], () => (saving.start(), saving.flush())),
      onPage(form, builtIn(form, 'ownerDocument'), ['visibilitychange'], onHide),
      onPage(form, windowOf(form), ['pagehide'], onHide),
    ]),
  };
}
