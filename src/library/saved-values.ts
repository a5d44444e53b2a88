// What the server holds for a form's unsaved parts, as data that outlives the form, and as the
// baseline of the next rendering. It has no secret, and keeps no form in memory.
import { changedNames, type SamePart } from '../state/snapshots/compare.ts';
import {
  EMPTY,
  withEntries,
  type Entry,
  type Pick,
  type Row,
  type RowList,
  type Snapshot,
} from '../state/snapshots/snapshot.ts';

export interface SavedValues {
  parts: Map<string, Entry[]>;
  lists: Map<string, SavedRow[]>;
}

interface SavedRow extends Omit<Row, keyof Snapshot | 'handle'> {
  values: SavedValues;
  /** Its position in the form that has gone, or -1. */
  at: number;
  /** A copy of a removed row whose handle is its element, as the next rendering may lack it. */
  copy: Node | undefined;
}

/** The parts of `saved` that differ in `now`. */
export function savedValuesOf(
  saved: Snapshot,
  now: Snapshot,
  same: SamePart,
  pick: Pick,
): SavedValues {
  function savedRow({ handle, parts, lists, ...row }: Row, present: Row[]): SavedRow {
    const at = present.findIndex((each) => each.handle === handle);
    const isRemoved = present[at]?.isDestroyed ?? true;
    return {
      ...row,
      values: savedValuesOf({ parts, lists }, isRemoved ? EMPTY : present[at]!, same, pick),
      at,
      copy: isRemoved ? (handle as Partial<Node>).cloneNode?.(true) : undefined,
    };
  }

  const values: SavedValues = { parts: new Map(), lists: new Map() };
  for (const name of changedNames(saved, now, same)) {
    const [part, list] = [saved.parts.get(name), saved.lists.get(name)];
    const present = now.lists.get(name)?.rows ?? [];
    const entries = part ? pick(part) : [];
    if (list) {
      values.lists.set(
        name,
        list.rows.map((row) => savedRow(row, present)),
      );
    } else if (entries.length || !part?.entries.length) values.parts.set(name, entries);
  }
  return values;
}

function savedList(saved: SavedRow[], { element, rows }: RowList): RowList {
  const byId = new Map(rows.map((row) => [row.id, row]));
  return {
    element,
    rows: saved.flatMap(({ values, at, copy, ...name }): Row[] => {
      const row = name.id ? byId.get(name.id) : rows[at];
      const own = row?.handle ?? copy;
      return own ? [{ ...name, ...withSavedValues(row ?? EMPTY, values), handle: own }] : [];
    }),
  };
}

/** A snapshot as it would be with the server's values. */
export function withSavedValues(now: Snapshot, saved: SavedValues): Snapshot {
  const snapshot = withEntries(now, saved.parts);
  for (const [name, rows] of saved.lists) {
    const list = now.lists.get(name);
    if (list) snapshot.lists.set(name, savedList(rows, list));
  }
  return snapshot;
}
