// One record in one form: its id, baseline, draft and status, and the signal that ends them all.
import { showsErrors } from '../../evidence/marks.ts';
import { isInDoubt } from '../../evidence/outcome.ts';
import {
  builtIn,
  tellStatus,
  watchForm,
  type DeserializeReport,
  type Save,
  type SaveOutcome,
  type Status,
} from '../../form/surface.ts';
import { baselineOf, type Baseline } from '../baseline/baseline.ts';
import { changesOf, type Changes } from '../baseline/changes.ts';
import { takeEarlyEdits } from '../baseline/early-edits.ts';
import { draftChoices, type DraftChoices } from '../drafts/choices.ts';
import { draftKeeper, type DraftKeeper } from '../drafts/keeper.ts';
import { withoutLatest } from '../drafts/merge.ts';
import { forUser } from '../drafts/settings.ts';
import type { Storable } from '../drafts/storable.ts';
import { defaultKey, keyFor, type DraftStore } from '../drafts/store.ts';
import { isEmpty, type OnServer, type StoredDraft } from '../snapshots/draft.ts';
import { joinReports } from '../snapshots/reports.ts';
import { fillOptions } from '../snapshots/settings.ts';
import { controlsNamed, type Snapshot } from '../snapshots/snapshot.ts';
import { loadWriter } from '../writing/load-writer.ts';
import { land } from './landing.ts';
import { hasMovedTo, idOf, keyOf, openDrafts, recordStore, type RecordId } from './record.ts';
import type { SessionSettings } from './settings.ts';

/** What a session takes over from an earlier one of its record. Its baseline has been corrected already. */
export interface Inheritance {
  pageKey: string;
  record?: RecordId;
  /** The names of the earlier draft that the form shows. */
  shown: string[];
  /** Gives the drafts to open, in place of the stored ones that are left. */
  adapt?: (stored: StoredDraft[]) => StoredDraft[];
  /** Whether the edits had come from a draft. */
  isRestored?: boolean;
  /** Whether they have been submitted, with no word of the outcome. */
  isSent?: boolean;
}

export type Inherit = (session: Session) => Inheritance | undefined;

type Writing = Promise<DeserializeReport | undefined>;

export interface Session {
  /** Whatever waits holds its session, and does nothing once this has aborted. */
  readonly signal: AbortSignal;
  readonly record: Readonly<RecordId>;
  readonly baseline: Baseline;
  readonly changes: Changes;
  readonly draft: DraftKeeper;
  readonly choices: DraftChoices;
  readonly status: Status | 'idle';
  /** Whether the form has more than its markup and the user's edits: a draft, or a save. */
  readonly isUsed: boolean;
  /** The id in the answer to the last save, where the page reads that answer itself. */
  answeredId?: string;
  /** The key of the page's drafts, and that of this record's. */
  pageKey: () => string;
  key: () => string;
  isDirty: (now?: Snapshot) => boolean;
  /** Whether a record is being written, and whether that is the session's own, which `load` brings. */
  isWriting: () => boolean;
  isLoading: () => boolean;
  setStatus: (status: Status | 'idle') => void;
  /** Runs the write of a record. It resolves to `undefined` if the session ends first. */
  write: <Result>(work: () => Promise<Result>) => Promise<Result | undefined>;
  /** Brings back the record's unsaved changes. No draft is stored before this. */
  open: (inherit: Inherit) => Writing;
  /** Writes the server's record, if there is one, and moves the baseline. */
  saved: (answer?: object | null) => Writing;
  /** Ends a save that someone else has sent. */
  settle: (save: Save | undefined, outcome: SaveOutcome, answer?: object | null) => Promise<void>;
  revert: () => Promise<DeserializeReport>;
  end: () => void;
}

export function startSession(
  form: HTMLFormElement,
  settings: SessionSettings,
  storable: Storable,
  record: RecordId,
  status: Session['status'] = 'idle',
): Session {
  const options = settings.draft && forUser(form, settings.draft);
  const ending = new AbortController();
  const { signal } = ending;
  const baseline = baselineOf(form, settings.state, signal);
  const { state } = baseline;
  const onChange = (): void => tellStatus(state);
  const changes = changesOf(baseline, signal, onChange);
  const draft = draftKeeper(baseline, storable, options, signal);
  const keyOfPage = (): string => options?.key ?? defaultKey(form);
  let pageKey = keyOfPage();
  let writes = 0;
  let isLoading = record.isLoaded;
  /** The server has rendered a submit again, with errors or with no word, and nothing tells what it holds. */
  let isEcho = false;

  function useStore(): DraftStore | undefined {
    const store = options && recordStore(form, options, pageKey, session.record);
    draft.use(store);
    return store;
  }

  function setStatus(next: Session['status']): void {
    session.status = next;
    onChange();
  }

  async function unlessEnded<Result>(work: () => Promise<Result>): Promise<Result | undefined> {
    try {
      return signal.aborted ? undefined : await work();
    } catch (error) {
      if (!signal.aborted) throw error;
    }
  }

  function write<Result>(work: () => Promise<Result>): Promise<Result | undefined> {
    writes++;
    return unlessEnded(work).finally(() => (writes--, onChange()));
  }

  const onServer = (): OnServer => (isEcho ? 'echo' : session.record.isLoaded ? 'same' : 'markup');

  function open(inherit: Inherit): Writing {
    isLoading = false;
    // A router may have moved on to this record's address.
    if (record.isLoaded) pageKey = keyOfPage();
    const inherited = inherit(session);
    const { shown = [], adapt, isRestored } = inherited ?? {};
    session.record = inherited?.record ?? record;
    const isUntouched = !record.isLoaded && !state.edits.lastOf(form, 'user', 'draft');
    const landing = land(builtIn(form, 'ownerDocument'), options?.storage);
    const answered = isUntouched && !inherited && landing?.form === form ? landing : undefined;
    // The answer to a submit may come at another address.
    pageKey = options?.key ?? (inherited ?? answered?.note)?.pageKey ?? pageKey;
    const isRendered = settings.sender === 'page' && !record.isLoaded && !inherited;
    isEcho = !!answered || (isRendered && showsErrors(form, settings.errorSelector));
    const store = useStore();
    const opened = options ? openDrafts(form, options, pageKey, session.record, store!) : [];
    const stored = withoutLatest(opened, shown);
    const drafted = opened.flatMap(({ parts }) => [...parts.keys()]);
    if (isUntouched) takeEarlyEdits(baseline, [...shown, ...drafted]);
    const now = baseline.read();
    // A hidden input goes into a draft only once it has been edited.
    for (const each of shown.flatMap((name) => controlsNamed(now, name))) {
      state.noteEdit(each, 'formwire');
    }
    const drafts = (adapt?.(stored) ?? stored).filter((each) => !isEmpty(each));
    const restoring = draft.restore({ type: 'hold', drafts, isRestored }, onServer());
    session.isUsed ||= drafts.length > 0;
    store?.sweep(signal);
    if (inherited?.isSent || isInDoubt(answered?.outcome)) draft.move({ type: 'send' });
    if (inherited) draft.store();
    return restoring;
  }

  function commit(id?: string): void {
    const { isLoaded, id: before } = session.record;
    [session.isUsed, isEcho] = [true, false];
    changes.commit();
    draft.saved();
    if (id && !(isLoaded && before)) {
      session.record = { isLoaded, id };
      if (isLoaded) useStore();
    }
    onChange();
  }

  async function saved(answer?: object | null): Writing {
    if (signal.aborted || isLoading) return;
    if (!answer) return void commit();
    return write(async () => {
      try {
        const { fill } = await loadWriter();
        return await fill(form, answer, fillOptions(state, settings.state, signal));
      } finally {
        if (!signal.aborted) commit(idOf(answer));
      }
    });
  }

  async function settle(
    save: Save | undefined,
    outcome: SaveOutcome,
    answer?: object | null,
  ): Promise<void> {
    save?.settle(outcome);
    const writing = outcome === 'saved' && saved(answer);
    // With nothing to write it is over at once, as a page's library may be about to render.
    if (writing && answer) await writing;
    save?.end();
    setStatus(outcome === 'refused' ? 'invalid' : outcome === 'failed' ? 'failed' : 'done');
  }

  async function revert(): Promise<DeserializeReport> {
    const report = !isLoading && (await unlessEnded(() => changes.revert(signal)));
    if (!report) return joinReports();
    draft.store();
    setStatus(state.save ? session.status : 'idle');
    return report;
  }

  const session: { -readonly [Key in keyof Session]: Session[Key] } = {
    signal,
    record,
    baseline,
    changes,
    draft,
    choices: draftChoices(draft, signal, onServer, revert),
    status,
    isUsed: false,
    pageKey: () => pageKey,
    key: () => keyFor(keyOf(form, options, pageKey, session.record), options?.user),
    isDirty(now = baseline.read()) {
      baseline.adoptNew(now);
      return isEcho || changes.isDirty(now) || (!!settings.autosaves?.() && changes.isInDoubt(now));
    },
    isWriting: () => writes > 0,
    isLoading: () => isLoading,
    setStatus,
    write,
    open,
    saved,
    settle,
    revert,
    end() {
      if (signal.aborted) return;
      // The answer to a save may yet end the edits that it has sent, and nothing else.
      const endEdits = state.save && draft.lateSave();
      void state.save?.settled.then((outcome) => outcome === 'saved' && endEdits!());
      if (state.session === signal) state.session = undefined;
      ending.abort();
    },
  };

  state.session = signal;
  watchForm(form, signal, {
    onEdit(_, author) {
      if (author !== 'user' || !options || options.key || draft.state.offer.length) return;
      if (writes || !hasMovedTo(form, pageKey, session.record)) return;
      pageKey = keyOfPage();
      useStore();
    },
    onSave({ phase, outcome }) {
      if (phase === 'sending' && options?.clearOnSubmit) draft.remove();
      if (phase === 'answered' && isInDoubt(outcome)) draft.markSent();
    },
  });
  return session;
}
