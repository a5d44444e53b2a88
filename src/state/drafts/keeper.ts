// Keeping a form's unsaved changes in a store. `step` says what comes next.
import {
  builtIn,
  onAbort,
  onPage,
  tellStatus,
  timer,
  watchForm,
  windowOf,
} from '../../form/surface.ts';
import type { Baseline } from '../baseline/baseline.ts';
import { spare } from '../baseline/set-up.ts';
import type { Edits, StoredDraft } from '../snapshots/draft.ts';
import { entriesNamed, isSameEntries, type Entry, type Snapshot } from '../snapshots/snapshot.ts';
import type { Keeping } from '../writing/keeping.ts';
import { loadedWriter } from '../writing/load-writer.ts';
import { onClear } from './clear.ts';
import { textOfEdits } from './format.ts';
import { restorerOf, type Restorer } from './restorer.ts';
import type { DraftSettings } from './settings.ts';
import { NO_DRAFT, step, type DraftEvent, type DraftState } from './step.ts';
import type { Storable } from './storable.ts';
import type { DraftStore, StorageError } from './store.ts';
import { unsavedOf, type Unsaved } from './unsaved.ts';

const STORE_DELAY_MS = 150;

export interface DraftKeeper extends Keeping, Restorer {
  readonly state: DraftState;
  readonly storageError: StorageError | undefined;
  readonly unsaved: Unsaved;
  readonly storable: Storable;
  readonly baseline: Baseline;
  move: (event: DraftEvent) => void;
  /** From now on the edits go to this store. Those in the last one are taken along, and an offer is not. */
  use: (store: DraftStore | undefined) => void;
  /** Stores the form's unsaved changes now, be there any or not. */
  store: () => void;
  /** Stores now what would be stored soon. */
  flush: () => void;
  /** Notes a submit, for the next page to tell whether it was saved. A save is noted by itself. */
  noteSubmit: (byBrowser: true) => void;
  /** Marks the edits as sent, with no word of the outcome, until the next one. */
  markSent: () => void;
  /** Whether another page has ended the draft that this one has sent. */
  hasEnded: () => boolean;
  /** Removes the form's edits from the store. The next edit brings them back. */
  remove: () => void;
  /** The baseline has just been committed. What was edited during the save stays. */
  saved: () => void;
  /** Notes the form, and makes the function that ends the edits of the pending save after the keeper has. */
  lateSave: () => () => void;
}

/** `onBegin` is called at the user's first move since the start or a save, with the element of an edit. */
export function draftKeeper(
  baseline: Baseline,
  storable: Storable,
  settings: DraftSettings | undefined,
  signal: AbortSignal,
  onBegin?: (target?: Element) => void,
): DraftKeeper {
  const { state } = baseline;
  const { form, edits } = state;
  const unsaved = unsavedOf(baseline, storable);
  const start = edits.now();
  let draft = NO_DRAFT;
  let store: DraftStore | undefined;
  /** The edits as they were last stored or restored. `undefined` has them stored whatever they are. */
  let lastText: string | undefined = textOfEdits({ parts: new Map() });
  /** When the page was last left, or the edits removed, in the edit log's time. */
  let leftAt = start;
  /** It ends the restore, which may go on waiting for a control. */
  let restoring = new AbortController();
  const { conflicts = 'draft', notice } = settings ?? {};
  /** Only where the user can settle it does an unrestored value outlast a save or an edit of its field. */
  const keepsUnrestored = conflicts === 'ask' || !!notice;

  function move(event: DraftEvent, target?: Element): void {
    const { stage } = draft;
    draft = step(draft, event);
    if (stage !== 'none' || draft.stage === 'none') return;
    onBegin?.(target);
    unsaved.restart();
  }

  const find = (): Edits => ({ ...unsaved.find(), sent: draft.isSent || undefined });
  const aside = (): StoredDraft[] => [...draft.offer, ...draft.held];
  const isEdited = (): boolean => edits.lastOf(form, 'user') > leftAt;

  /** An offer ends where the form has come to hold its values. */
  function narrowOffer(): void {
    const now = baseline.read();
    const drafts = draft.offer.filter((each) => !loadedWriter()?.isHeldBy(keeper, now, each));
    if (drafts.length === draft.offer.length) return;
    move({ type: 'narrow', drafts });
    lastText = undefined;
    tellStatus(state);
  }

  /** A draft that is only restated keeps its time. */
  function storeChanged(restatedAt?: number): void {
    if (!store || draft.stage === 'restoring' || (draft.stage === 'none' && lastText)) return;
    if (draft.stage === 'offered') narrowOffer();
    const own = find();
    const text = textOfEdits(own);
    if (text === lastText) return;
    const { fault } = store;
    const age = { savedAt: restatedAt ?? Date.now(), isRestated: !!restatedAt };
    lastText = store.save(aside(), { ...own, ...age }) || age.isRestated ? text : undefined;
    if (store.fault !== fault || unsaved.digests.size || draft.offer.length) tellStatus(state);
  }
  const storing = timer(storeChanged, STORE_DELAY_MS);
  const storeSoon = (): unknown => state.isRemoved() || storing.start();

  function storeNow(restatedAt?: number): void {
    lastText = undefined;
    storeChanged(restatedAt);
  }

  function setAside(drafts: StoredDraft[]): void {
    if (!drafts.length) return;
    move({ type: 'narrow', drafts: [...draft.offer, ...drafts] });
    lastText = undefined;
    storeSoon();
  }

  /** What waits for its control is not written into a form that may have been saved. */
  function stopWaiting(): void {
    if (keepsUnrestored && unsaved.waiting.size) setAside(loadedWriter()!.stopWaiting(keeper));
  }

  function clear(type: 'revert' | 'save'): void {
    if (!keepsUnrestored && draft.offer.length) {
      move({ type: 'narrow', drafts: draft.offer.filter(({ cause }) => cause !== 'unrestored') });
    }
    restoring.abort();
    restoring = new AbortController();
    unsaved.forget();
    move({ type });
  }

  function remove(): void {
    clear('revert');
    storing.cancel();
    store?.save(aside());
    [lastText, leftAt] = [textOfEdits(find()), edits.now()];
  }

  function onWritten(outdatedAt: number | undefined): void {
    if (isEdited()) storeNow();
    else if (outdatedAt === undefined) lastText = textOfEdits(find());
    else storeNow(outdatedAt);
  }

  const restorer = restorerOf(
    {
      keeper: () => keeper,
      ending: () => restoring.signal,
      since: start,
      conflicts,
      setAside,
      onOverruled: keepsUnrestored ? setAside : undefined,
      onWritten,
      onError: settings?.onError,
    },
    signal,
  );

  function noteSubmit(byBrowser?: boolean): void {
    move({ type: 'act' });
    unsaved.noteSubmit(byBrowser);
    storeChanged();
  }

  function onHide({ type }: Event): void {
    // Another tab may have ended the draft that has this tab's edits. The next page ends one that is sent.
    if (isEdited() && !draft.isSent && store?.isOvertaken()) lastText = undefined;
    // A page that is left may come back after the next one has saved the form.
    if (type === 'pagehide') leftAt = edits.now();
    // A script may have answered the last edit since, with no event.
    storeSoon();
    storing.flush();
  }

  /** Whether a draft is writing a name, or the browser has put back what one offers for it. */
  function isFromDraft(name: string, now: Snapshot): boolean {
    const isShown = (entry: Entry): boolean =>
      entriesNamed(now, name).some((each) => isSameEntries([each], [entry]));
    return (
      (draft.stage === 'restoring' && draft.held.some(({ parts }) => parts.has(name))) ||
      [...unsaved.waiting].some((item) => item.name === name) ||
      draft.offer.some(
        ({ parts, cause }) => cause !== 'loading' && parts.get(name)?.entries.every(isShown),
      )
    );
  }

  spare(state, signal, isFromDraft);
  watchForm(form, signal, {
    onEdit(target, author, event) {
      // The browser fires `change` on leaving a control, for an edit that may have been sent since.
      const isNew = author === 'user' && !(event?.type === 'change' && event.isTrusted);
      move({ type: isNew ? 'edit' : 'act' }, target);
      storeSoon();
    },
    onAction: ({ type }) => (type.startsWith('focus') || move({ type: 'act' }), storeSoon()),
    onMarkup: storeSoon,
    onReset: storeSoon,
    onRevert() {
      clear('revert');
      lastText = undefined;
      storeSoon();
    },
    onSave({ phase, sender, outcome }) {
      if (phase === 'sending') return noteSubmit(sender === 'library' || undefined);
      if (outcome !== 'refused' && outcome !== 'signed out') return;
      unsaved.noteRefusal();
      storing.start();
    },
  });
  onAbort(
    signal,
    storing.flush,
    () => restoring.abort(),
    onPage(form, builtIn(form, 'ownerDocument'), ['visibilitychange'], onHide),
    onPage(form, windowOf(form), ['pagehide'], onHide),
  );

  if (settings) {
    onClear(form, signal, (options) => {
      if (!store?.clear(options)) return;
      move({ type: 'narrow', drafts: [] });
      remove();
      tellStatus(state);
    });
  }

  const keeper: DraftKeeper = {
    get state() {
      return draft;
    },
    get storageError() {
      return store?.fault;
    },
    baseline,
    unsaved,
    storable,
    move,
    use(next) {
      const last = store;
      store = next;
      if (!last) return;
      last.save(draft.offer);
      if (draft.offer.length) move({ type: 'narrow', drafts: [] });
      storeNow();
    },
    ...restorer,
    noteSubmit,
    store: () => storeNow(),
    flush: storing.flush,
    markSent: () => (stopWaiting(), move({ type: 'send' }), storeChanged()),
    hasEnded: () =>
      draft.isSent && !!store && !store.peek() && !store.fault && find().parts.size > 0,
    remove,
    saved() {
      stopWaiting();
      clear(state.save?.isEdited ? 'revert' : 'save');
      unsaved.restart();
      storeNow();
    },
    lateSave() {
      const parts = unsaved.afterSave();
      return () => parts && store?.save(aside(), { parts, savedAt: Date.now() });
    },
  };
  return keeper;
}
