import {
  checkForm,
  endSave,
  nameFilter,
  on,
  stopAll,
  watchForm,
  type DeserializeReport,
  type WritableData,
} from '../form/surface.ts';
import { editRows, type RowsEditor } from '../rows/index.ts';
import { baselineOf } from '../state/baseline/baseline.ts';
import { changesOf } from '../state/baseline/changes.ts';
import { draftKeeper } from '../state/drafts/keeper.ts';
import { isLibraryReset } from '../state/baseline/library-reset.ts';
import { loadWriter } from '../state/writing/load-writer.ts';
import { rebaseOnRecord } from '../state/baseline/rebase.ts';
import { stateSettings } from '../state/snapshots/settings.ts';
import type { Snapshot } from '../state/snapshots/snapshot.ts';
import { unsavedOf } from '../state/drafts/unsaved.ts';
import { warnBeforeLeaving, warnBeforeRouting } from '../state/leaving/warn.ts';
import { httpSender } from '../submit/enhance.ts';
import { showFailure } from '../submit/failure.ts';
import { submitSettings } from '../submit/settings.ts';
import { validatorOf } from '../submit/validate.ts';
import { disarmDraftButtons, wireDraftButtons } from './draft-buttons.ts';
import { checkConnectOptions, draftOptionsOf, type ConnectOptions } from './options.ts';
import type { Attach } from './page-library.ts';
import { idOf, recordKeeper } from './record.ts';
import { sendingOf } from './sending.ts';
import { viewOf, type ConnectionState, type View } from './view.ts';

/** What {@link connect} returns. Its functions may be passed on by themselves. */
export interface Connection {
  readonly state: ConnectionState;
  /** Calls `listener` now and at each change of `state`. Returns the function that ends that. */
  subscribe: (listener: (state: ConnectionState) => void) => () => void;
  /** The report of what was written at the start, from a draft or the URL; `undefined` if nothing was. */
  ready: Promise<DeserializeReport | undefined>;
  /** Fills the form, rows too, takes that for the baseline, and then applies that record's draft. */
  load: (record: WritableData) => Promise<DeserializeReport>;
  /** Checks the controls under `root`, shows their errors and no others, and resolves to whether there were none. */
  validate: (root?: Element) => Promise<boolean>;
  /** The JSON Merge Patch from the baseline to the form's object. */
  changes: () => Record<string, unknown>;
  /** Fills the baseline back in, and removes the draft. A reset of the form does this too. */
  revert: () => Promise<DeserializeReport>;
  rows: RowsEditor;
  /** With `send: false`: the submit has succeeded, and the server has answered with this record. */
  saved: (record?: object) => Promise<void>;
  /** With `send: false`: the submit has failed, perhaps with errors to show. */
  failed: (errors?: object) => void;
  /** Writes a draft that is offered. */
  restoreDraft: () => Promise<DeserializeReport | undefined>;
  /** Removes the draft, and takes back one that has been restored. */
  discardDraft: () => Promise<void>;
  stop: () => void;
}

function joinReports(first: DeserializeReport, second?: DeserializeReport): DeserializeReport {
  const joined = Object.entries(first).map(([key, items]: [string, unknown[]]) => [
    key,
    [...new Set([...items, ...(second?.[key as 'changed'] ?? [])])],
  ]);
  return Object.fromEntries(joined) as DeserializeReport;
}

/**
 * Joins a form's rows, validation, sending, errors, unsaved changes and draft. The form gets
 * `data-state`, `data-dirty` and `data-draft`, and fires `formwire:state` when one of them or an error changes.
 *
 * @throws `TypeError` for a wrong form or option, and for options that cannot work together.
 * @example
 * const order = connect(form, { schema, draft: true, warn: true });
 * await order.load(record);
 */
export function connect<Data = Record<string, unknown>>(
  form: HTMLFormElement,
  options: ConnectOptions<Data> = {},
): Connection {
  checkForm(form);
  checkConnectOptions(options);
  const { warn, url, messages, onError, signal } = options;
  const draftOptions = draftOptionsOf(options);
  const http = (options.send ?? true) === true && httpSender(form, options);
  const submitting = submitSettings({ ...options, onError: report });
  const settings = stateSettings({ ...options, signal: undefined });
  const stops: unknown[] = [];
  const stop = stopAll(stops);
  /** Each part stops before those that it was built on. */
  const started = <Part extends { stop: () => void }>(part: Part): Part => (
    stops.unshift(part.stop),
    part
  );

  const rows = started(editRows(form, options));
  const writing = { ...settings.writing, rows: options.rows ?? rows.resize };
  const baseline = started(baselineOf(form, settings));
  const { state } = baseline;
  const isDrafted = nameFilter(
    settings.reading.parseName,
    draftOptions?.include,
    draftOptions?.exclude,
  );
  const unsaved = started(unsavedOf(baseline, 'loaded', isDrafted));
  const draft = started(draftKeeper(baseline, unsaved));
  const sender = options.send === false ? 'page' : 'formwire';
  const record = started(
    recordKeeper(baseline, unsaved, draft, draftOptions, sender, () => view.update()),
  );
  const changes = started(changesOf(baseline, () => view.update()));
  let status: ConnectionState['status'] = 'idle';
  /** The calls of `load`, and the writing of an answer, that are under way. The form is neither clean nor dirty then. */
  let writes = 0;
  let loads = 0;
  let loadedId: string | undefined;
  /** The form before any record was loaded into it. */
  let blank: Snapshot | undefined;

  function isDirty(): boolean {
    const now = baseline.read();
    unsaved.adoptNew(now);
    return record.isRefused || changes.isDirty(now);
  }

  const view: View = started(
    viewOf(form, () => ({
      status,
      dirty: writes ? view.state.dirty : isDirty(),
      draft: record.status,
    })),
  );

  function report(error: unknown): void {
    if (onError) return onError(error);
    showFailure(form, error, messages);
    console.error(error);
  }

  function setStatus(next: typeof status): void {
    status = next;
    view.update();
  }

  async function whileWriting<Result>(write: () => Promise<Result>): Promise<Result> {
    writes++;
    try {
      return await write();
    } finally {
      writes--;
      view.update();
    }
  }

  /** Takes the form as it is for the baseline, whatever is being sent. */
  function startOver(): void {
    if (state.save) endSave(state, state.save);
    changes.commit();
    unsaved.restart(false);
  }

  async function saved(answer?: object | null): Promise<DeserializeReport | undefined> {
    return whileWriting(async () => {
      try {
        if (answer && stops.length) return await (await loadWriter()).fill(form, answer, writing);
      } finally {
        changes.commit();
        record.saved(idOf(answer));
      }
    });
  }

  /** Nothing of the last record, or of its draft, may stay where the next has no value. */
  async function replaceRecord(data: WritableData, turn: number): Promise<DeserializeReport> {
    const hasDraft = record.suspend();
    if (state.save) endSave(state, state.save);
    blank ??= hasDraft ? baseline.snapshot : baseline.read();
    if (turn > 1 || hasDraft) await changes.revert(blank);
    const { fill } = await loadWriter();
    if (turn !== loads) return { changed: [], unplaced: [], rejected: [], altered: [] };
    const result = await fill(form, data, writing);
    if (turn !== loads) return result;
    startOver();
    rebaseOnRecord(baseline, result);
    return result;
  }

  async function load(data: WritableData): Promise<DeserializeReport> {
    const [{ save }, id] = [state, idOf(data)];
    // In `onSuccess` it is the answer to the save, unless it is plainly the next record to edit.
    const isSameRecord = id ? id === (loadedId ?? id) : save?.isEdited;
    loadedId = id;
    if (save?.outcome === 'saved' && isSameRecord) return (await saved(data as object))!;
    const turn = ++loads;
    const filled = await whileWriting(() => replaceRecord(data, turn)).catch(
      async (error: unknown) => {
        // The form goes on with the record that it had, and must keep a draft again.
        if (turn === loads && stops.length) await record.resume();
        throw error;
      },
    );
    if (turn !== loads || !stops.length) return filled;
    setStatus('idle');
    return joinReports(filled, await record.resume(id ?? null));
  }

  async function revert(): Promise<DeserializeReport> {
    const result = await changes.revert();
    record.discard();
    if (!state.save) setStatus('idle');
    return result;
  }

  async function discardDraft(): Promise<void> {
    if (record.status === 'restored') await revert();
    else record.discard();
  }

  function onReset(event: Event): void {
    if (event.target !== form || event.defaultPrevented) return;
    event.preventDefault();
    if (!isLibraryReset(state)) revert().catch(report);
  }

  const validator = validatorOf(form, submitting);
  const sending = started(
    sendingOf(state, options, http, submitting, validator, { saved, setStatus }),
  );
  const routing = warn ? started(warnBeforeRouting(state, isDirty, messages?.leave)) : undefined;

  stops.unshift(
    (options.library as Attach | undefined)?.({
      baseline,
      unsaved,
      draft,
      record,
      routing,
      end: sending.end,
      setStatus,
      startOver,
      disarmButtons: () => disarmDraftButtons(form),
      update: view.update,
      loadWriter,
      report,
    }),
    // Nothing will tell how a submit ends that is still under way.
    () => state.save?.sender === 'library' && !state.save.outcome && draft.markSent(),
    warn && warnBeforeLeaving(state, isDirty),
    on(form, ['reset'], onReset),
    wireDraftButtons(form, { restore: record.restore, discard: discardDraft, report }),
    watchForm(form, {
      onErrors: view.update,
      onSave({ phase, outcome }) {
        if (phase === 'sending' && draftOptions?.clearOnSubmit) draft.remove();
        if (phase === 'answered' && (outcome === 'unknown' || outcome === 'signed out')) {
          draft.markSent();
        }
      },
    })[1],
  );

  async function start(): Promise<DeserializeReport | undefined> {
    // A record that is loaded at once has a draft of its own.
    await Promise.resolve();
    const restoring = stops.length && !loads ? record.resume() : undefined;
    if (!url) return restoring;
    const [{ syncUrl }, restored] = await Promise.all([
      import('../state/url/sync-url.ts'),
      restoring,
    ]);
    if (!stops.length) return;
    const own = { ...writing, ...(url === true ? {} : url) };
    const written = await whileWriting(() => started(syncUrl(form, own)).ready);
    // The URL holds what it has written, so that is no unsaved change.
    if (!restored && !state.save) changes.commit();
    view.update();
    return written ? joinReports(written, restored) : restored;
  }

  return {
    get state() {
      return view.state;
    },
    subscribe: view.subscribe,
    ready: start(),
    load,
    validate: validator.validate,
    changes: changes.patch,
    revert,
    rows,
    saved: (answer) => sending.end('saved', answer),
    failed: (errors) => void sending.end(errors ? 'refused' : 'failed', errors).catch(report),
    restoreDraft: record.restore,
    discardDraft,
    stop: stopAll([stop], signal),
  };
}
