// A baseline belongs to its record, and not to an element. When a page's library replaces a form, the
// next one learns here what the last had not saved. It is all in memory, and holds no element and no secret.
import { textOf } from '../data/values.ts';
import { builtIn, invoke, type DeserializeReport } from '../form/surface.ts';
import type { Baseline } from './baseline.ts';
import type { StoredDraft } from './draft-store.ts';
import { entriesNamed, isSameEntries, sends, type Entry, type Snapshot } from './snapshot.ts';
import type { Unsaved } from './unsaved.ts';

/** The most forms that are remembered. */
const MAX_FORMS = 50;
/** A form that comes within so long of a rendering is that rendering's. */
const RENDERING_MS = 2000;

export interface CarriedOver {
  /** The key of its draft. */
  key: string;
  draft: StoredDraft;
  /** For each unsaved part: what the user saw in it, and what the server holds. */
  parts: Map<string, [seen: Entry[], saved: Entry[]]>;
  /** What tells the same form in another rendering. */
  identity: string;
  /**
   * Why it has gone: the server has `refused` it, or may be answering it as it is `submitted`; a
   * library has `rendered` the page anew; or it was only `left`.
   */
  cause: 'refused' | 'submitted' | 'rendered' | 'left';
  leftAt: number;
}

const byKey = new Map<string, CarriedOver>();

export function identityOf(form: HTMLFormElement): string {
  const attributes = ['id', 'name', 'action'].map((name) => invoke(form, 'getAttribute', name));
  const [first] = [...builtIn(form, 'elements')].filter((each) =>
    each.matches('[name]:not([type=hidden])'),
  );
  return [...attributes, first?.getAttribute('name')].join();
}

/** What the user sees of a part. A server that renders it again may spell its hidden inputs otherwise. */
function seenIn(snapshot: Snapshot, name: string, { storable }: Unsaved): Entry[] {
  return entriesNamed(snapshot, name, storable.seenIn).filter(sends);
}

/** Notes what a form has not saved, or that it has saved all. */
export function leaveBehind(
  baseline: Baseline,
  unsaved: Unsaved,
  about: Pick<CarriedOver, 'key' | 'identity' | 'cause'>,
): void {
  const draft = unsaved.find();
  const now = baseline.read();
  const parts = [...draft.parts.keys()].map((name): [string, [Entry[], Entry[]]] => [
    name,
    [seenIn(now, name, unsaved), unsaved.storable.whole(baseline.snapshot, name).entries],
  ]);
  byKey.delete(about.key);
  if (parts.length)
    byKey.set(about.key, { ...about, draft, leftAt: Date.now(), parts: new Map(parts) });
  for (const key of [...byKey.keys()].slice(0, -MAX_FORMS)) byKey.delete(key);
}

export const forgetCarriedOver = (key: string): unknown => byKey.delete(key);

/** What the last form of this key has left. The answer to a submit may come at another address. */
export function carriedOverFor(key: string, identity: string): CarriedOver | undefined {
  const alike = [...byKey.values()]
    .filter((each) => each.identity === identity)
    .map((each): CarriedOver =>
      Date.now() - each.leftAt > RENDERING_MS && each.cause !== 'submitted'
        ? { ...each, cause: 'left' }
        : each,
    );
  const isAnswered = ({ cause, leftAt }: CarriedOver): boolean =>
    /refused|submitted/.test(cause) && Date.now() - leftAt <= RENDERING_MS;
  return alike.find(isAnswered) ?? alike.find((each) => each.key === key);
}

/** Gives a baseline the saved entries of some parts, where the page has rendered unsaved ones. */
export function rebase(baseline: Baseline, saved: Map<string, Entry[]>): void {
  const [parts, lists] = [new Map(baseline.snapshot.parts), new Map(baseline.snapshot.lists)];
  for (const [name, entries] of saved) {
    parts.set(name, { fields: [], isList: lists.delete(name), ...parts.get(name), entries });
  }
  baseline.snapshot = { parts, lists };
}

/** Keeps unsaved what a new rendering shows of the last one's edits. Returns the names of those parts. */
export function takeOver(
  baseline: Baseline,
  unsaved: Unsaved,
  { parts }: CarriedOver,
  isRefusal: boolean,
): string[] {
  const { snapshot } = baseline;
  // A refusal has the user's values, if perhaps in the server's spelling.
  const shown = [...parts].filter(([name, [seen, saved]]) =>
    isRefusal
      ? !isSameEntries(
          unsaved.storable.whole(snapshot, name).entries.filter(sends),
          saved.filter(sends),
        )
      : isSameEntries(seenIn(snapshot, name, unsaved), seen),
  );
  rebase(baseline, new Map(shown.map(([name, [, saved]]) => [name, saved])));
  return shown.map(([name]) => name);
}

/** Keeps unsaved what the user has typed while a record was being written. */
export function rebaseOnRecord(baseline: Baseline, { rejected }: DeserializeReport): void {
  const typed = rejected.filter(
    ({ name, reason }) => reason.startsWith('the user') && baseline.snapshot.parts.has(name),
  );
  rebase(
    baseline,
    new Map(typed.map(({ name, value }) => [name, [[name, textOf(value) ?? null]]])),
  );
}
