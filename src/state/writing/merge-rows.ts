// Giving each list the rows of a draft or a baseline. The server may have added or deleted some since.
import { isOwnId, type NameParser } from '../../data/names.ts';
import type { Rejection, RowHandle, RowOwner } from '../../form/surface.ts';
import type { Content, Origin, PlannedRow } from '../snapshots/contents.ts';
import type { Entry } from '../snapshots/snapshot.ts';

export interface Merged {
  /** The entries to write, under the keys that their rows have now. */
  entries: Entry[];
  /** The lists that have got their rows. */
  laid: Map<string, Element>;
  /** The rows that the content knows nothing of. */
  foreignRows: Set<RowHandle>;
  conflicts: Rejection[];
  /** The entries of the rows that could not be made. */
  rowless: Entry[];
}

export interface Merging {
  owner: RowOwner | undefined;
  parse: NameParser;
  /**
   * For a draft: the rows that a list had at the baseline, which its positions refer to. Contents
   * from this page have their rows themselves, and need no merging.
   */
  originalRows?: (list: Element) => RowHandle[] | undefined;
  /** Whether a row has an edit that the draft knows nothing of. The draft does not remove such a row. */
  isEdited?: (row: RowHandle) => boolean;
  /** What the form sends for a list that has no editor. */
  entriesOfList: () => Entry[];
  signal: AbortSignal | undefined;
}

type PlannedList = [name: string, rows: PlannedRow[], removed: Origin[] | undefined];

/** The key of the row of `list` that a name is in. */
export function keyIn(list: string, name: string, parse: NameParser): string | undefined {
  const [base, path] = [parse(list), parse(name)];
  return base.every((step, at) => step === path[at]) ? path[base.length] : undefined;
}

const withKey = (list: string, name: string, from: string, to: string): string =>
  list + name.slice(list.length).replace(from, () => to);

/** With no editor a list is written whole, so what a draft leaves out is taken from the page. */
function inFull(content: Content, { parse, entriesOfList }: Merging): Entry[] {
  let entries = entriesOfList();
  for (const [list, rows] of Object.entries(content.rows!)) {
    const keyOf = ([name]: Entry): string | undefined => keyIn(list, name, parse);
    const keys = [...new Set(entries.flatMap((entry) => keyOf(entry) ?? []))];
    const inRows = rows.flatMap(({ key, from }) => {
      const before = key ? keys[from ?? -1] : undefined;
      const own = entries.filter((entry) => before !== undefined && keyOf(entry) === before);
      return own.map(([name, value]): Entry => [withKey(list, name, before!, key), value]);
    });
    entries = [...entries.filter((entry) => keyOf(entry) === undefined), ...inRows];
  }
  const written = new Set(content.entries.map(([name]) => name));
  return [...entries.filter(([name]) => !written.has(name)), ...content.entries];
}

export async function mergeRows(content: Content, merging: Merging): Promise<Merged> {
  const { owner, parse } = merging;
  const merged: Merged = {
    entries: content.entries,
    laid: new Map(),
    foreignRows: new Set(),
    conflicts: [],
    rowless: [],
  };
  let lists = Object.entries(content.rows ?? {}).map(([name, rows]): PlannedList => [
    name,
    rows,
    content.removed?.[name],
  ]);
  if (!lists.length) return merged;
  if (!owner?.named(lists[0]![0])) {
    const entries = merging.entriesOfList().length ? inFull(content, merging) : content.entries;
    return { ...merged, entries };
  }
  const { idOf } = owner;
  /** The rows that come back as new ones, as their records have been deleted. */
  const recreated = new Set<RowHandle | undefined>();

  async function mergeList(list: Element, [name, planned, removed]: PlannedList): Promise<void> {
    const present = owner!.rowsOf(list);
    const original = merging.originalRows?.(list) ?? present;
    const byId = new Map(original.map((row) => [idOf(row), row]));
    const find = ({ from, id }: Origin): RowHandle | undefined =>
      from === null ? undefined : id ? byId.get(id) : original[from];
    const isInRecreated = recreated.has(owner!.rowAround(list));
    const isPresent = new Set(present);
    const rows = new Map<RowHandle, PlannedRow>();
    const lostIds = new Set<string>();

    for (const plan of planned) {
      const found = plan.handle ?? find(plan);
      // A row that has been removed since the baseline comes back only for an edit of its own.
      if (found && !plan.handle && !isPresent.has(found) && !plan.unchanged && plan.key) continue;
      const isGone = plan.from !== null && (!found || rows.has(found));
      // A draft that does not say which rows it removed has all of each row, edited or not.
      const isWanted = !isGone || plan.unchanged || !removed || !plan.key || isInRecreated;
      const row = isGone || !found ? isWanted && owner!.newRow(list) : found;
      if (!row) {
        const isOwn = ([each]: Entry): boolean => keyIn(name, each, parse) === plan.key;
        if (isWanted && plan.key) merged.rowless.push(...merged.entries.filter(isOwn));
        continue;
      }
      rows.set(row, plan);
      if (!isGone) continue;
      recreated.add(row);
      if (plan.id) lostIds.add(plan.key);
      merged.entries = [...merged.entries, ...(plan.unchanged ?? [])];
      if (!plan.id || isInRecreated) continue;
      const reason = 'an edited row has been deleted on the server, and is back as a new one';
      merged.conflicts.push({ name, value: plan.id, reason });
    }

    const gone = new Set<unknown>(removed?.map(find));
    const known = new Set(content.ids?.inside);
    const wasThere = new Set(original);
    const isForeign = (row: RowHandle): boolean =>
      !wasThere.has(row) ||
      !!merging.isEdited?.(row) ||
      (!gone.has(row) && (!!removed || (!!idOf(row) && !known.has(idOf(row)!))));
    const isOfPage = !merging.originalRows;
    const foreign = isOfPage ? [] : present.filter((row) => !rows.has(row) && isForeign(row));
    for (const row of foreign) merged.foreignRows.add(row);

    // Where the user has moved no row, the order is the server's.
    const origins = planned.map(({ from }) => from ?? Infinity);
    const keepsOrder = !isOfPage && origins.every((from, at) => !at || origins[at - 1]! <= from);
    const stays = new Set([...rows.keys(), ...foreign]);
    const order = content.partial ? present : keepsOrder && planned[0]?.key ? original : [];
    const inPlace = order.filter((row) => stays.has(row));
    const layout = [...new Set([...inPlace, ...stays])];
    const isAsPlanned =
      !content.partial &&
      layout.length === planned.length &&
      layout.every((row, at) => rows.get(row) === planned[at]);
    await owner!.setRows(list, layout, isAsPlanned ? planned.map(({ key }) => key) : undefined);
    merged.laid.set(name, list);

    const keys = new Map([...rows].map(([row, { key }]) => [key, row]));
    const renamed = (each: string): string | undefined => {
      const key = keyIn(name, each, parse);
      const row = key ? keys.get(key) : undefined;
      return key ? row && withKey(name, each, key, owner!.rowNameOf(row, list).key) : each;
    };
    const isLostId = (each: string): boolean =>
      lostIds.has(keyIn(name, each, parse) || '\0') && isOwnId([...parse(each)].pop());
    const isSettled = isAsPlanned && !lostIds.size && owner!.rowsOf(list).length === layout.length;
    if (isSettled) return;
    merged.entries = merged.entries.flatMap(([each, value]): Entry[] => {
      const now = !isLostId(each) && renamed(each);
      return now ? [[now, value]] : [];
    });
    lists = lists.flatMap(([each, rows, removed]): PlannedList[] => {
      const now = renamed(each);
      const moved = rows.map((row) => ({
        ...row,
        unchanged: row.unchanged?.map(([entry, value]): Entry => [renamed(entry) ?? entry, value]),
      }));
      return now ? [[now, moved, removed]] : [];
    });
  }

  for (let next; (next = lists.shift());) {
    merging.signal?.throwIfAborted();
    const list = owner.named(next[0]);
    if (list) await mergeList(list, next);
  }
  return merged;
}
