// What a form holds at one time. A snapshot is never changed, and shares with the next one all that
// has stayed the same.
import { isSameState, type Field, type RowHandle, type RowName } from '../../form/surface.ts';

/** `null` is a control that sends nothing, and `[]` a list with no rows. */
export type Value = string | File | null | [];

export type Entry = [name: string, value: Value];

/** The controls of one name, or all of a list that has no owner. */
export interface Part {
  entries: Entry[];
  /** None, for an entry that a `formdata` listener adds. */
  fields: Field[];
  isList: boolean;
  /** A list's fields, by the names of their entries. */
  byName?: Map<string, Field[]>;
  /** Whether all its controls were disabled when it was read. */
  isDisabled?: boolean;
}

/** A form or a row. Names in a row are what follows its prefix, so they outlive a move. */
export interface Snapshot {
  parts: Map<string, Part>;
  lists: Map<string, RowList>;
}

export interface RowList {
  element: Element;
  rows: Row[];
}

export interface Row extends Snapshot, RowName {
  handle: RowHandle;
  /** The id of its record. */
  id: string | undefined;
  isDestroyed: boolean;
}

export function isSameEntries(a: Entry[], b: Entry[] | undefined): boolean {
  return (
    a.length === b?.length &&
    a.every(([name, value], at) => name === b[at]![0] && isSameState(value, b[at]![1]))
  );
}

export const EMPTY: Snapshot = { parts: new Map(), lists: new Map() };

export const emptyList = (name: string): Part => ({
  entries: [[name, []]],
  fields: [],
  isList: true,
});

export const sends = ([, value]: Entry): boolean => value !== null && !Array.isArray(value);

export const prefixed = (prefix: string, entries: Entry[]): Entry[] =>
  prefix ? entries.map(([name, value]) => [prefix + name, value]) : entries;

/** Gives the entries of a part that are wanted. */
export type Pick = (part: Part) => Entry[];

const all: Pick = ({ entries }) => entries;

/** The entries of a form or a row, under their full names. */
export function entriesIn({ parts, lists }: Snapshot, prefix: string, pick = all): Entry[] {
  return [
    ...[...parts.values()].flatMap((part) => prefixed(prefix, pick(part))),
    ...[...lists].flatMap(([name, list]) => entriesOfList(list, prefix + name, pick)),
  ];
}

export function entriesOfList({ rows }: RowList, name: string, pick = all): Entry[] {
  if (!rows.length) return [[name, []]];
  return rows.flatMap((row) => entriesIn(row, name + row.step, pick));
}

/** The entries of a form's part or list. */
export function entriesNamed({ parts, lists }: Snapshot, name: string, pick = all): Entry[] {
  const [part, list] = [parts.get(name), lists.get(name)];
  return [...(part ? pick(part) : []), ...(list ? entriesOfList(list, name, pick) : [])];
}

/** Every list of a form or a row, outermost first. */
export const listsIn = ({ lists }: Snapshot): RowList[] =>
  [...lists.values()].flatMap((list) => [list, ...list.rows.flatMap(listsIn)]);

export const hasName = ({ parts, lists }: Snapshot, name: string): boolean =>
  parts.has(name) || lists.has(name);

/** Whether a part can be written back: it is no listener's entry. */
export const isWritable = ({ fields, isList }: Part): boolean => isList || fields.length > 0;

/** The controls of a part or a list, and the elements of the lists in it. */
export function controlsNamed({ parts, lists }: Snapshot, name: string): Element[] {
  const list = lists.get(name);
  const inRows = list?.rows.flatMap((row) =>
    namesIn(row).flatMap((each) => controlsNamed(row, each)),
  );
  const own = parts.get(name)?.fields.map(({ control }) => control) ?? [];
  return inRows ? [...own, list!.element, ...inRows] : own;
}

export const namesIn = ({ parts, lists }: Snapshot): string[] => [...parts.keys(), ...lists.keys()];

/** A snapshot that has some names as `source` has them, or lacks them. */
export function withNamed(snapshot: Snapshot, source: Snapshot, names: string[]): Snapshot {
  function mixed<Item>(own: Map<string, Item>, other: Map<string, Item>): Map<string, Item> {
    const items = new Map(own);
    for (const name of names) {
      if (other.has(name)) items.set(name, other.get(name)!);
      else items.delete(name);
    }
    return items;
  }
  if (!names.length) return snapshot;
  return { parts: mixed(snapshot.parts, source.parts), lists: mixed(snapshot.lists, source.lists) };
}

/** A snapshot in which some parts, or lists, have other entries. */
export function withEntries(snapshot: Snapshot, all: Iterable<[string, Entry[]]>): Snapshot {
  const [parts, lists] = [new Map(snapshot.parts), new Map(snapshot.lists)];
  for (const [name, entries] of all) {
    parts.set(name, { fields: [], isList: lists.delete(name), ...parts.get(name), entries });
  }
  return { parts, lists };
}

/** A form or a row in which each list has the rows that `change` gives for its own. */
export function withRows<Scope extends Snapshot>(
  scope: Scope,
  change: (rows: Row[]) => Row[],
): Scope {
  const lists = [...scope.lists].map(([name, { element, rows }]): [string, RowList] => [
    name,
    { element, rows: change(rows).map((row) => withRows(row, change)) },
  ]);
  return { ...scope, lists: new Map(lists) };
}

/** The destroyed rows come last, so the others have the positions that they will have on the server. */
export const destroyedLast = (rows: Row[]): Row[] =>
  [...rows].sort((a, b) => +a.isDestroyed - +b.isDestroyed);
