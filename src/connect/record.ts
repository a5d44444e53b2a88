// Which record a form is about, and how its unsaved changes come back: from a draft, or from the
// form that a page's library has replaced.
import { isOwnId } from '../data/names.ts';
import { isContainer, textOf } from '../data/values.ts';
import { descendants, watchForm, windowOf, type DeserializeReport } from '../form/surface.ts';
import type { Baseline } from '../state/baseline/baseline.ts';
import {
  defaultKey,
  draftStore,
  textOfDraft,
  type DraftStore,
  type StoredDraft,
} from '../state/drafts/store.ts';
import type { DraftKeeper, Opened } from '../state/drafts/keeper.ts';
import { rebase } from '../state/baseline/rebase.ts';
import type { Entry } from '../state/snapshots/snapshot.ts';
import type { Unsaved } from '../state/drafts/unsaved.ts';
import type { DraftOptions } from './options.ts';

export type DraftStatus = 'none' | 'offered' | 'restored';

type Restoring = Promise<DeserializeReport | undefined>;

/** What a form takes over from its last rendering. */
export interface Inheritance {
  key: string;
  /** The unsaved parts that the page shows, and that the baseline already tells from the server's. */
  shown: string[];
  /** What is to be written in place of the stored draft, with no offer, and the status that goes with it. */
  unbroken?: { draft: StoredDraft; status: DraftStatus };
}

export interface RecordKeeper {
  readonly status: DraftStatus;
  /** The key of the record's draft, once that has been looked for. */
  readonly key: string | undefined;
  /** The server has rendered the form with errors, and nothing tells what it holds instead. */
  readonly isRefused: boolean;
  /** A page's library sets this. It is asked before the stored draft. */
  inherit?: (key: string) => Inheritance | undefined;
  /** Brings back the unsaved changes of the form's record, or of the record with this id. */
  resume: (id?: string | null) => Restoring;
  /** Stores what is pending, and keeps no draft until the next `resume`. Says whether a draft was written to the form. */
  suspend: () => boolean;
  restore: () => Restoring;
  /** The form has a new baseline. A record that has got an id takes its draft along. */
  saved: (id?: string) => void;
  discard: () => void;
  stop: () => void;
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

/** Whether the server has rendered a form with errors. */
export const showsErrors = (form: HTMLFormElement): boolean =>
  descendants(form, '[data-error-for]:not([hidden]),[aria-invalid=true]').some(
    (each) => each.matches('[aria-invalid=true]') || each.textContent.trim(),
  );

/** Only where `sender` is the `page` does a server answer with a new rendering of the form. */
export function recordKeeper(
  baseline: Baseline,
  unsaved: Unsaved,
  draft: DraftKeeper,
  options: DraftOptions | undefined,
  sender: 'formwire' | 'page',
  onChange: () => void,
): RecordKeeper {
  const { form } = baseline.state;
  let pageKey = options?.key ?? defaultKey(form);
  let key: string | undefined;
  /** `undefined` until a record is loaded, and `null` for one with no id. */
  let loaded: string | null | undefined;
  /** The id in the answer to the last save. */
  let savedId: string | undefined;
  let status: DraftStatus = 'none';
  let offered: Opened | undefined;
  let store: DraftStore | undefined;
  let [hasWritten, isRefused] = [false, false];

  function setStatus(next: DraftStatus): void {
    status = next;
    onChange();
  }

  const storeAt = (at: string): DraftStore | undefined =>
    options && draftStore(form, { ...options, key: at });

  function keyOf(id: typeof loaded): string {
    const own = `${pageKey}:${id ?? ''}`;
    if (!options?.key || id === undefined) return id ? own : pageKey;
    // A key that the page has given is used as it is, unless another record's draft is there.
    const holder = storeAt(pageKey)!.load()?.record;
    return (holder === undefined ? id : holder) === id && storeAt(own)!.isEmpty() ? pageKey : own;
  }

  function useKeyOf(id: typeof loaded): void {
    loaded = id;
    if (id === null) savedId = undefined;
    key = keyOf(id);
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

  /** Keeps unsaved what the page shows of a draft: a browser's doing on Back, or a server's refusal. */
  function keepShown({ shown }: Opened): void {
    const { parts } = baseline.snapshot;
    const saved = shown.flatMap((name): [string, Entry[]][] => {
      // The markup of a refusal has the user's values, and nothing tells what the server holds.
      if (isRefused) return [[name, []]];
      const part = loaded === undefined && parts.get(name);
      const controls = part && !part.isList && part.fields.map(({ control }) => control);
      return controls ? [[name, defaultEntries(name, controls)]] : [];
    });
    rebase(baseline, new Map(saved));
  }

  async function restore(next: DraftStatus = 'restored'): Restoring {
    const opened = offered;
    if (!opened) return;
    [offered, hasWritten] = [undefined, true];
    const report = await draft.write(opened);
    if (report) setStatus(next);
    return report;
  }

  async function resume(id = loaded): Restoring {
    // A router may have moved on to this record's address.
    if (id !== undefined) pageKey = options?.key ?? defaultKey(form);
    const inherited = keeper.inherit?.(keyOf(id));
    const { shown = [], unbroken } = inherited ?? {};
    if (inherited && !id) pageKey = inherited.key;
    useKeyOf(id);
    offered = undefined;
    isRefused = sender === 'page' && id === undefined && !inherited && showsErrors(form);
    const stored = unbroken?.draft ?? load();
    if (!stored) return void setStatus('none');

    const parts = new Map([...stored.parts].filter(([name]) => !shown.includes(name)));
    const opened = draft.open({
      parts,
      sent: stored.sent,
      submitted: shown.length ? undefined : stored.submitted,
    });
    keepShown(opened);
    for (const name of opened.shown) opened.parts.delete(name);
    // From here on the baseline tells which of the parts that the page shows are unsaved.
    unsaved.forget();
    unsaved.hold(opened.parts);
    if (unbroken || shown.length || opened.shown.length) draft.rewrite();
    const isOffer = !unbroken && opened.parts.size && (stored.sent || options?.restore === 'ask');
    if (opened.parts.size || opened.conflicts.length) offered = opened;
    setStatus(isOffer ? 'offered' : (unbroken?.status ?? 'none'));
    return isOffer ? undefined : restore(unbroken?.status);
  }

  /** A page that moves to the address of its record, as it does for one that it has just made, takes the draft along. */
  function followAddress(): void {
    const id = loaded ?? savedId;
    const hasId = (address: string): boolean =>
      `/${address}/`.replace(/[=&?#]/g, '/').includes(`/${id}/`);
    if (!id || !store || options?.key || offered || hasId(pageKey.replace(/#[^#]*$/, ''))) return;
    const { pathname, search } = windowOf(form).location;
    if (!hasId(pathname + search)) return;
    draft.remove();
    pageKey = defaultKey(form);
    useKeyOf(loaded);
    draft.rewrite();
  }

  const keeper: RecordKeeper = {
    stop: watchForm(form, { onEdit: (_, author) => author === 'user' && followAddress() })[1],
    get status() {
      return status;
    },
    get key() {
      return key;
    },
    get isRefused() {
      return isRefused;
    },
    resume,
    suspend: () => (draft.use(undefined), (isRefused = false), hasWritten),
    restore: () => restore(),
    saved(id) {
      const isEdited = !!baseline.state.save?.isEdited;
      // An offer that has not been taken is of the record before this save.
      [offered, isRefused] = [undefined, false];
      unsaved.restart(isEdited);
      draft.remove();
      savedId = id;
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
  };
  return keeper;
}
