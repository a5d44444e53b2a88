// Which record a form is about, and how its unsaved changes come back: from a draft, or from the
// form that a page's library has replaced.
import { isOwnId } from '../data/names.ts';
import { isContainer, textOf } from '../data/values.ts';
import { descendants, type DeserializeReport } from '../form/surface.ts';
import type { Baseline } from '../state/baseline.ts';
import {
  carriedOverFor,
  forgetCarriedOver,
  identityOf,
  leaveBehind,
  rebase,
  takeOver,
  type CarriedOver,
} from '../state/carry-over.ts';
import {
  defaultKey,
  draftStore,
  textOfDraft,
  type DraftStore,
  type StoredDraft,
} from '../state/draft-store.ts';
import type { DraftKeeper, Opened } from '../state/draft.ts';
import type { Entry } from '../state/snapshot.ts';
import type { Unsaved } from '../state/unsaved.ts';
import type { DraftOptions } from './options.ts';

export type DraftStatus = 'none' | 'offered' | 'restored';

type Restoring = Promise<DeserializeReport | undefined>;

export interface RecordKeeper {
  readonly status: DraftStatus;
  /** Brings back the unsaved changes of the form's record, or of the record with this id. */
  resume: (id?: string | null) => Restoring;
  /** Stores what is pending, and keeps no draft until the next `resume`. Says whether a draft was written to the form. */
  suspend: () => boolean;
  restore: () => Restoring;
  /** The form has a new baseline. A record that has got an id takes its draft along. */
  saved: (id?: string) => void;
  discard: () => void;
  /** Notes the unsaved changes for the next rendering of the form. */
  leave: (cause: CarriedOver['cause']) => void;
  /** The form has outlived a rendering as it was. */
  stay: () => void;
  readonly key: string;
}

/** The id of a record, which may be under one key, as in `{ post: { id: 7 } }`. */
export function idOf(record: unknown): string | undefined {
  if (!isContainer(record)) return;
  const keys = Object.keys(record);
  const key = keys.find(isOwnId);
  if (key) return textOf(record[key]) || undefined;
  return keys.length === 1 && !Array.isArray(record[keys[0]!]) ? idOf(record[keys[0]!]) : undefined;
}

/** What the markup has for a control that a browser has put an old value back into. */
function defaultEntries(name: string, controls: Element[]): Entry[] {
  const values = (controls as HTMLInputElement[]).flatMap((control) => {
    if (/checkbox|radio/.test(control.type)) return control.defaultChecked ? control.value : [];
    const options = descendants(control, 'option') as HTMLOptionElement[];
    const marked = options.filter((option) => option.defaultSelected);
    if (!options.length) return control.defaultValue ?? control.value;
    return (marked.length || control.multiple ? marked : options.slice(0, 1)).map(
      ({ value }) => value,
    );
  });
  return values.length ? values.map((value) => [name, value]) : [[name, null]];
}

export function recordKeeper(
  baseline: Baseline,
  unsaved: Unsaved,
  draft: DraftKeeper,
  options: DraftOptions | undefined,
  onChange: () => void,
): RecordKeeper {
  const { form } = baseline.state;
  const identity = identityOf(form);
  const ownKey = options?.key ?? defaultKey(form);
  const pageKey = options?.key ?? carriedOverFor(ownKey, identity)?.key ?? ownKey;
  let key = pageKey;
  /** `undefined` until a record is loaded, and `null` for one with no id. */
  let loaded: string | null | undefined;
  let status: DraftStatus = 'none';
  let offered: Opened | undefined;
  let store: DraftStore | undefined;
  let [hasResumed, hasWritten] = [false, false];

  function setStatus(next: DraftStatus): void {
    status = next;
    onChange();
  }

  const storeAt = (at: string): DraftStore | undefined =>
    options && draftStore(form, { ...options, key: at });

  function useKeyOf(id: typeof loaded): void {
    loaded = id;
    key = id && !options?.key ? `${pageKey}:${id}` : pageKey;
    draft.use((store = storeAt(key)), id ?? null);
  }

  function load(): StoredDraft | undefined {
    const own = store?.load();
    if (own) return !own.record || !loaded || own.record === loaded ? own : undefined;
    // `persist` keeps every record's draft under the page's key.
    const shared = key === pageKey ? undefined : storeAt(pageKey);
    const stored = shared?.load();
    if (stored?.record !== undefined) return;
    if (stored && store!.save(textOfDraft({ ...stored, record: loaded }))) shared!.save('');
    return stored;
  }

  const hasErrors = (): boolean =>
    descendants(form, '[data-error-for]:not([hidden])').some((slot) => slot.textContent.trim()) ||
    descendants(form, '[aria-invalid=true]').length > 0;

  /** Keeps unsaved what the page shows of a draft: a browser's doing on Back, or a server's refusal. */
  function keepShown({ shown }: Opened, isRefusal: boolean): void {
    const { parts } = baseline.snapshot;
    const saved = shown.flatMap((name): [string, Entry[]][] => {
      // The markup of a refusal has the user's values, and nothing tells what the server holds.
      if (isRefusal) return [[name, []]];
      const part = loaded === undefined && parts.get(name);
      const controls = part && !part.isList && part.fields.map(({ control }) => control);
      return controls ? [[name, defaultEntries(name, controls)]] : [];
    });
    rebase(baseline, new Map(saved));
  }

  async function restore(): Restoring {
    const opened = offered;
    if (!opened) return;
    [offered, hasWritten] = [undefined, true];
    const report = await draft.write(opened);
    if (report) setStatus(store ? 'restored' : 'none');
    return report;
  }

  async function resume(id = loaded): Restoring {
    useKeyOf(id);
    [offered, hasResumed] = [undefined, true];
    setStatus('none');
    const found = carriedOverFor(key, identity);
    if (found) forgetCarriedOver(found.key);
    const isRefusal = found?.cause === 'refused' || hasErrors();
    // After a submit that nothing has refused, the same values are the server's.
    const carried =
      id === undefined && (isRefusal || found?.cause !== 'submitted') ? found : undefined;
    const isInPlace = !!carried && carried.cause !== 'left';
    const taken = carried ? takeOver(baseline, unsaved, carried, isInPlace && isRefusal) : [];
    const stored = isInPlace ? carried.draft : load();
    if (!stored) return void onChange();

    const sent = stored.sent && !isRefusal;
    const parts = new Map([...stored.parts].filter(([name]) => !taken.includes(name)));
    const opened = draft.open({
      parts,
      sent,
      submitted: taken.length ? undefined : stored.submitted,
    });
    keepShown(opened, isRefusal);
    for (const name of opened.shown) opened.parts.delete(name);
    // From here on the baseline tells which of the parts that the page shows are unsaved.
    unsaved.forget();
    unsaved.hold(opened.parts);
    if (isInPlace || taken.length || opened.shown.length) draft.rewrite();
    if (!opened.parts.size && !opened.conflicts.length) return void onChange();
    offered = opened;
    if (!isInPlace && opened.parts.size && (sent || options?.restore === 'ask'))
      return void setStatus('offered');
    return restore();
  }

  return {
    get status() {
      return status;
    },
    get key() {
      return key;
    },
    resume,
    suspend: () => (draft.use(undefined), hasWritten),
    restore,
    saved(id) {
      const isEdited = !!baseline.state.save?.isEdited;
      // An offer that has not been taken is of the record before this save.
      offered = undefined;
      unsaved.restart(isEdited);
      draft.remove();
      forgetCarriedOver(key);
      if (id && loaded === null) useKeyOf(id);
      if (isEdited) draft.rewrite();
      setStatus('none');
    },
    discard() {
      offered = undefined;
      unsaved.forget();
      draft.rewrite();
      setStatus('none');
    },
    leave(cause) {
      if (!hasResumed) return;
      if (cause === 'submitted') draft.markSent();
      draft.flush();
      leaveBehind(baseline, unsaved, { key, identity, cause });
    },
    stay() {
      forgetCarriedOver(key);
      onChange();
    },
  };
}
