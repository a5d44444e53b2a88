// Whether two snapshots differ.
import { convert, type FormState } from '../../form/surface.ts';
import type { StateSettings } from './settings.ts';
import {
  entriesNamed,
  isSameEntries,
  sends,
  type Part,
  type Row,
  type RowList,
  type Snapshot,
} from './snapshot.ts';

/** Whether two versions of a part count as the same. One of them may be missing. */
export type SamePart = (a: Part | undefined, b: Part | undefined) => boolean;

/** They hold the same texts, or formwire keeps them right by itself. */
export function sameTexts({ derived }: FormState): SamePart {
  return (a, b) =>
    a === b ||
    isSameEntries(a?.entries ?? [], b?.entries ?? []) ||
    ((b ?? a)!.fields.length > 0 && (b ?? a)!.fields.every(({ control }) => derived.has(control)));
}

/** They give the same in the form's object, as `1` and `1.0` may, or two parts that are disabled. */
export function sameData(state: FormState, { object }: StateSettings): SamePart {
  const hasSameTexts = sameTexts(state);
  const isLeftOut = (part?: Part): boolean =>
    !part ||
    (!!part.isDisabled &&
      !object.disabled &&
      part.fields.every(({ control }) => control.matches(':disabled')));

  function dataOf({ entries, fields, isList }: Part): unknown[] {
    const values = entries.filter((entry) => sends(entry) && (object.empty || entry[1] !== ''));
    return values.flatMap(([name, value]) => {
      try {
        const data = fields[0] && !isList ? convert(fields[0], value, object.typed) : value;
        return [name, data === value ? value : [JSON.stringify(data)].join()];
      } catch {
        return [name, value];
      }
    });
  }

  return (a, b) => {
    if (hasSameTexts(a, b) || (isLeftOut(a) && isLeftOut(b))) return true;
    const [first, second] = [a ? dataOf(a) : [], b ? dataOf(b) : []];
    return first.length === second.length && first.every((item, at) => item === second[at]);
  };
}

/** A row that was added, and removed while it was being saved, is nothing until it has an id. */
const counted = (rows: Row[], others: Row[]): Row[] =>
  rows.filter(
    (row) => !row.isDestroyed || row.id || others.some(({ handle }) => handle === row.handle),
  );

/** Rows are compared by position, so two that hold the same may change places. */
export function isSameList(
  a: RowList | undefined,
  b: RowList | undefined,
  same: SamePart,
): boolean {
  let [first, second] = [a?.rows ?? [], b?.rows ?? []];
  if (first.length !== second.length) {
    [first, second] = [counted(first, second), counted(second, first)];
  }
  return (
    a === b ||
    (first.length === second.length &&
      first.every((row, at) => row === second[at] || !changedNames(row, second[at]!, same).length))
  );
}

function differing<Item>(
  a: Map<string, Item>,
  b: Map<string, Item>,
  isSame: (a: Item | undefined, b: Item | undefined) => boolean,
): string[] {
  const names: string[] = [];
  if (a === b) return names;
  let shared = 0;
  b.forEach((item, name) => {
    const before = a.get(name);
    if (before) shared++;
    if (before !== item && !isSame(before, item)) names.push(name);
  });
  if (shared < a.size) {
    for (const [name, item] of a) if (!b.has(name) && !isSame(item, undefined)) names.push(name);
  }
  return names;
}

/** The names of the parts and lists that differ. */
export function changedNames(a: Snapshot, b: Snapshot, same: SamePart): string[] {
  const names = new Set([
    ...differing(a.parts, b.parts, same),
    ...differing(a.lists, b.lists, (first, second) => isSameList(first, second, same)),
  ]);
  // A list that one side knows only as entries is compared as entries.
  const sent = (side: Snapshot, name: string): Part['entries'] =>
    entriesNamed(side, name).filter(sends);
  return [...names].filter(
    (name) =>
      a.lists.has(name) === b.lists.has(name) || !isSameEntries(sent(a, name), sent(b, name)),
  );
}

/** The same, but a list that has the rows that it had gives the full names of their fields that differ. */
export function changedFields(a: Snapshot, b: Snapshot, same: SamePart, prefix = ''): string[] {
  const names = changedNames(a, b, same).flatMap((name) => {
    const [before, now] = [a.lists.get(name)?.rows, b.lists.get(name)?.rows];
    const hasSameRows =
      now &&
      now.length === before?.length &&
      now.every((row, at) => row.handle === before[at]!.handle);
    return hasSameRows
      ? now.flatMap((row, at) =>
          row === before[at] ? [] : changedFields(before[at]!, row, same, row.prefix),
        )
      : prefix + name;
  });
  return [...new Set(names)];
}
