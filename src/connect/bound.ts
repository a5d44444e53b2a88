// A connection for a component, which gives it new options and perhaps another record at each render.
import { checkForm, tellStatus, wired } from '../form/surface.ts';
import type { KeyedLists } from '../lists/keyed.ts';
import { idOf } from '../state/session/record.ts';
import { untilOver } from './autosave.ts';
import { awaitOptions } from './late-options.ts';
import { connectSettings, type ConnectOptions } from './options.ts';
import { joinParts, type Parts } from './parts.ts';
import { followRefetches } from './refetches.ts';
import { relayed } from './relay.ts';

export interface BoundOptions<Data> extends ConnectOptions<Data> {
  /** The record to edit: `null` for a new one, and `undefined` while it is on its way. */
  record?: object | null | undefined;
}

/** What a form's last record has become, for the form that takes its place. */
export interface Saved {
  given: object;
  values: object;
}

export interface Bound<Data> extends Omit<Parts, 'sessions' | 'flush'> {
  form: HTMLFormElement;
  update: (options: BoundOptions<Data>) => void;
  /** Stops, once what autosave has left is on its way. */
  leave: () => Saved | undefined;
  stop: () => void;
}

/** How long another record waits for the save of the one that is open. */
const PATIENCE_MS = 3000;
/** A refetch is taken to be overtaken by no more saves than this. */
const MAX_ANSWERS = 20;

function identityOf(record: object): unknown {
  const { _id, uuid } = record as Record<string, string | undefined>;
  return idOf(record) ?? _id ?? uuid;
}

/** The JSON of a `Response`, or anything else as it is. */
async function dataIn(answer: unknown): Promise<unknown> {
  const { headers, clone } = Object(answer) as Partial<Response>;
  if (!clone) return answer;
  const text = /json/.test(headers!.get('content-type')!) && (await clone.call(answer).text());
  return text && JSON.parse(text);
}

const NEW = {};

export function bind<Data>(
  form: HTMLFormElement,
  first: BoundOptions<Data>,
  lists: KeyedLists,
  earlier: Saved | undefined,
): Bound<Data> {
  checkForm(form);
  /** Those of the last render, and those of the last one whose record is in the form. Only these may send it. */
  let [latest, inForce] = [first, first];
  /** The record that is in the form, as it was last given, and one that could not be loaded, which is not tried at each render. */
  let [shown, refused]: (object | undefined)[] = [];
  let answers: object[] = [];
  let refetch: ((record: object) => void) | undefined;
  let isWaiting = false;

  /** With no `savedRecord`, an answer is the record if it has the record's id. */
  async function savedRecord(response: Response): Promise<object | undefined> {
    const [{ savedRecord: given }, { record }] = [inForce, sessions.current];
    const data = (await (given ?? dataIn)(response)) ?? undefined;
    const id = idOf(data);
    const isRecord = given ?? (id && id === (record.id ?? id));
    if (record === sessions.current.record) {
      answers = isRecord && data ? [...answers, data].slice(-MAX_ANSWERS) : [];
    }
    return isRecord ? data : undefined;
  }

  const hasAnswers = first.savedRecord ?? ('record' in first && first.send !== false);
  const options = Object.defineProperties(
    { ...relayed(() => inForce), savedRecord: hasAnswers ? savedRecord : undefined },
    {
      send: { get: () => inForce.send, enumerable: true },
      autosave: { get: () => maySave() && inForce.autosave, enumerable: true },
    },
  );

  /** While another record is on its way, the form's `action` may be that one's already. */
  function maySave(): boolean {
    if (!('record' in latest)) return true;
    return !!shown && (inForce === latest || typeof inForce.send === 'function');
  }

  const settings = connectSettings(form, options);
  const { report } = settings.session;
  const { sessions, flush, signal, ...parts } = wired(first.signal, (signal, stop) => ({
    ...joinParts(form, options, settings, lists, signal),
    signal,
    stop,
  }));

  async function load(record: object): Promise<void> {
    const before = [inForce, shown] as const;
    const values =
      earlier?.given === record || isSame(earlier?.given, record) ? earlier!.values : record;
    [inForce, shown] = [latest, record];
    answers = [];
    refetch = earlier = refused = undefined;
    // It is known to be another record, and so is no answer to that save.
    if (sessions.state.save?.outcome === 'saved') sessions.state.save.end();
    // The draft's key and user may go with the record.
    settings.session.draft &&= connectSettings(form, latest).session.draft;
    const loading = sessions.load(values);
    const session = sessions.current;
    const { unplaced, rejected } = await loading.catch((error: unknown) => {
      if (shown === record) [inForce, shown, refused] = [...before, record];
      throw error;
    });
    if (session.signal.aborted) return;
    const follow = followRefetches(session, { record, unplaced, answers: () => answers }, report);
    awaitOptions(session, rejected, report);
    refetch = (next) => session.signal.aborted || follow(next);
    refetch(shown);
  }

  const isSame = (a: object | undefined, b: object): boolean =>
    !!a && JSON.stringify(a) === JSON.stringify(b);

  function isShown(record: object): boolean {
    const id = identityOf(record);
    return !!shown && (id === identityOf(shown) || (!!id && id === sessions.current.record.id));
  }

  /** The end of the saves that another record must wait for. A creation's answer may show it to be this one. */
  function saving(): Promise<unknown> | undefined {
    const { save } = sessions.state;
    const isCreating = save && !sessions.current.record.id;
    return flush() ?? (isCreating ? untilOver(save) : undefined);
  }

  function show(patience: 'left' | 'spent' = 'left'): void {
    const record = latest.record === null ? NEW : latest.record;
    if (signal.aborted) return;
    if (!shown || !('record' in latest)) inForce = latest;
    if (!record) return;
    if (isShown(record)) {
      [inForce, shown] = [latest, record];
      return refetch?.(record);
    }
    if (isWaiting || isSame(refused, record)) return;
    const wait = patience === 'left' && saving();
    if (!wait) return void load(record).catch(report);
    isWaiting = true;
    void Promise.race([wait, new Promise((resolve) => setTimeout(resolve, PATIENCE_MS))])
      .then(() => ((isWaiting = false), show('spent')))
      .catch(report);
  }

  return {
    ...parts,
    form,
    update(next) {
      const wasSaving = !!options.autosave;
      latest = next;
      try {
        show();
      } catch (error) {
        report(error);
      }
      if (wasSaving !== !!options.autosave) tellStatus(sessions.state);
    },
    leave() {
      const saving = flush();
      const values = answers[answers.length - 1] ?? sessions.current.changes.lastSaved();
      if (saving) void saving.then(parts.stop);
      else parts.stop();
      return shown && values && { given: shown, values: { ...shown, ...values } };
    },
  };
}
