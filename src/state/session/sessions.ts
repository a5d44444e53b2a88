// The sessions of a form, one after the other: `load` ends one and begins the next.
import { isOwnId } from '../../data/names.ts';
import {
  noteRevert,
  onAbort,
  pendingIn,
  type DeserializeReport,
  type FormState,
  type WritableData,
} from '../../form/surface.ts';
import { storableOf } from '../drafts/storable.ts';
import { changedNames, sameTexts } from '../snapshots/compare.ts';
import { joinReports } from '../snapshots/reports.ts';
import { hasName, namesIn, type Snapshot } from '../snapshots/snapshot.ts';
import { loadWriter } from '../writing/load-writer.ts';
import type { Blank } from '../writing/replace-record.ts';
import type { Library } from './library.ts';
import { untilReadable } from './landing.ts';
import { idOf, type RecordId } from './record.ts';
import { startSession, type Inherit, type Session } from './session.ts';
import type { SessionSettings } from './settings.ts';

export interface Sessions {
  readonly state: FormState;
  readonly settings: SessionSettings;
  readonly current: Session;
  /** The report of the first session's draft. */
  readonly ready: Promise<DeserializeReport | undefined>;
  library?: Library;
  load: (record: WritableData) => Promise<DeserializeReport>;
  /** Begins the same record's session anew, on the form as a page's library has morphed it. */
  reopen: () => Promise<unknown>;
}

/** What a form's last connection has left, as a router may connect the same form again. */
interface Left {
  blank: Blank;
  /** Its last session, if that had a draft, and the form as it was then. */
  inherit?: Inherit;
  snapshot: Snapshot;
}

const leftIn = new WeakMap<HTMLFormElement, Left>();

/** Notes a session, for a later one on the same form to go on with. */
function bequeath({ baseline, draft, record, pageKey }: Session): Inherit {
  const [names, saved] = [[...draft.unsaved.find().parts.keys()], baseline.snapshot];
  const rest = { pageKey: pageKey(), record, isRestored: draft.state.isRestored };
  return ({ baseline: { snapshot, state, correct } }) => {
    correct(saved, changedNames(saved, snapshot, sameTexts(state)));
    return { ...rest, shown: names.filter((name) => hasName(snapshot, name)) };
  };
}

export function sessionsOf(
  form: HTMLFormElement,
  settings: SessionSettings,
  signal: AbortSignal,
): Sessions {
  const storable = storableOf(form, settings.state, signal, settings.draft);
  let current = startSession(form, settings, storable, { isLoaded: false });
  const { state, snapshot } = current.baseline;
  const left = leftIn.get(form);
  const blank = { snapshot, isUsed: false, ...left?.blank, isFinal: false };
  const isAsLeft = left && !changedNames(left.snapshot, snapshot, sameTexts(state)).length;
  /** The session to go on with: at the start, or if the record that is loading is refused. */
  let previous = isAsLeft ? left.inherit : undefined;

  function begin(record: RecordId, status?: Session['status']): Session {
    blank.isUsed ||= current.isUsed;
    current.end();
    state.save?.end();
    return (current = startSession(form, settings, storable, record, status));
  }

  function open(inherit?: Inherit): Promise<DeserializeReport | undefined> {
    previous = undefined;
    return current.open((each) => sessions.library?.inherit(each) ?? inherit?.(each));
  }

  /** In `onSuccess` a record is the answer to the save, unless it is plainly the next one to edit. */
  function isAnswer(id: string | undefined): boolean {
    const { save } = state;
    if (save?.outcome !== 'saved') return false;
    const sentId = [...save.sent.values()].find(([name]) => isOwnId(name!))?.[1];
    const known = current.record.id ?? current.answeredId ?? sentId;
    return id && known ? id === known : save.isEdited;
  }

  async function load(data: WritableData): Promise<DeserializeReport> {
    const id = idOf(data);
    if (signal.aborted || isAnswer(id)) return joinReports(await current.saved(data as object));
    const last = (previous ??= bequeath(current));
    const session = begin({ isLoaded: true, id });
    const { signal: own, baseline, changes, draft } = session;
    noteRevert(state);
    const report = await session
      .write(async () => {
        const { replaceRecord } = await loadWriter();
        const [report, saved] = await replaceRecord(baseline, data, blank, own);
        own.throwIfAborted();
        // A submit whose listener has called `load` is sent after that, and is of the last record.
        state.save?.end();
        session.setStatus('idle');
        changes.commit();
        baseline.correct(saved, namesIn(baseline.snapshot));
        draft.saved();
        if (changes.isDirty()) draft.move({ type: 'edit' });
        return report;
      })
      .catch(async (error: unknown) => {
        begin({ isLoaded: false });
        await open(last);
        throw error;
      });
    return joinReports(report, own.aborted ? undefined : await open());
  }

  onAbort(signal, () => {
    const { draft, baseline, isUsed, isLoading } = current;
    // Nothing will tell how a submit ends that is still under way.
    if (pendingIn(state)) draft.markSent();
    if (isLoading()) previous = undefined;
    else if (settings.draft && draft.unsaved.find().parts.size) previous = bequeath(current);
    blank.isUsed ||= isUsed;
    leftIn.set(form, { blank, inherit: previous, snapshot: baseline.read() });
    current.end();
  });

  const first = current.signal;
  const sessions: Sessions = {
    state,
    settings,
    get current() {
      return current;
    },
    // A record that is loaded at once has a draft of its own.
    ready: untilReadable(form).then(() => (first.aborted ? undefined : open(previous))),
    load,
    reopen: () => (begin(current.record, current.status), open()),
  };
  return sessions;
}
