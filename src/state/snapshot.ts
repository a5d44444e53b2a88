// A form's state, in the parts that are compared, stored and restored whole.
import { isIndex, nameJoiner } from '../data/names.ts';
import { isEmptyFile } from '../data/values.ts';
import type { Field } from '../form/controls/field.ts';
import { isSameState } from '../form/controls/writer.ts';
import { serialize } from '../form/serialize.ts';
import { sharedSettings } from '../form/settings/shared.ts';
import { walk } from '../form/walk/walk.ts';
import { editors, type Row } from '../rows/editors.ts';
import { admitting, type Admits, type StateOptions } from './scope.ts';

/** `null` is a control that sends nothing, and `[]` a list with no rows. */
export type Value = string | File | null | [];

export interface Content {
  entries: [name: string, value: Value][];
  /** The rows of each list that `editRows` looks after, outermost first. */
  rows?: Record<string, Row[]>;
}

/** The controls of one name, or all of a list. */
export interface Part extends Content {
  /** None, for an entry that a `formdata` listener adds. */
  fields: Field[];
  isList: boolean;
}

export type Snapshot = Map<string, Part>;

export interface Reader {
  admits: Admits;
  read: () => Snapshot;
  /** The name of the part that a control of this name is, or would be, in. */
  partOf: (name: string) => string;
  /** The names of the declared lists that were not admitted at the last reading. */
  shutLists: Set<string>;
}

export function isSame(a: Content, b: Content | undefined): boolean {
  return (
    a.entries.length === b?.entries.length &&
    a.entries.every(
      ([name, value], at) => name === b.entries[at]![0] && isSameState(value, b.entries[at]![1]),
    )
  );
}

export const emptyList = (name: string): Part => ({
  entries: [[name, []]],
  fields: [],
  isList: true,
});

export function readerOf(root: Element, options: StateOptions, admits: Admits): Reader {
  const scoped = admitting(options, admits);
  const settings = sharedSettings(scoped, { ...options.inputReaders, ...options.inputWriters });
  const { parseName, takesPart = () => true } = settings;
  const join = nameJoiner(options);
  const declared = new Set<string>();
  /** Lists that only their names show. With no row left, there is nothing to see of one. */
  const undeclared = new Set<string>();
  const shutLists = new Set<string>();

  /** The lists that a name is in, outermost first. Indices make one only if `rows` can resize it. */
  function listsAround(name: string): string[] {
    if (!declared.size && !options.rows && !name.includes('[]')) return [];
    const path = parseName(name);
    let prefix = '';
    return path.flatMap((step, at) => {
      prefix = at ? join(prefix, step) : step;
      const key = path[at + 1];
      const isNamedList = options.rows
        ? key === '' || isIndex(key ?? '')
        : key === '' && at + 2 < path.length;
      return isNamedList || declared.has(prefix) ? prefix : [];
    });
  }
  const listNameOf = ({ name }: Field): string => parseName(name.replace(/\[]$/, '')).reduce(join);

  function read(): Snapshot {
    const snapshot: Snapshot = new Map();
    const parts = new Map<string, Part>();
    /** What is not heard of in the entries, and its value then. */
    const silent = new Map<string, Value>();

    function partFor(name: string): Part {
      if (!parts.has(name)) {
        const lists = listsAround(name);
        const [id = name] = lists;
        if (!snapshot.has(id)) {
          snapshot.set(id, { entries: [], fields: [], isList: !!lists.length });
        }
        if (lists.length && options.rows && !declared.has(id)) undeclared.add(id);
        for (const list of lists) if (list !== name) silent.delete(list);
        parts.set(name, snapshot.get(id)!);
      }
      return parts.get(name)!;
    }

    shutLists.clear();
    for (const field of walk(root, settings)) {
      const name = field.declaresList ? listNameOf(field) : field.name;
      if (!name || !takesPart(name)) continue;
      if (field.kind === 'list' && !admits(field.control, name)) {
        shutLists.add(name);
        continue;
      }
      if (field.declaresList) declared.add(name);
      const part = partFor(name);
      part.fields.push(field);
      silent.set(name, field.declaresList ? [] : null);
      const rows = field.kind === 'list' && editors.get(root)?.rowsIn(field.control);
      if (rows) (part.rows ??= {})[rows[0]] = rows[1];
    }
    for (const [name, value] of serialize(root, { ...scoped, format: 'entries', empty: true })) {
      if (isEmptyFile(value)) continue;
      // What no control holds could be anything, so it never joins a list that is stored.
      const part = parts.get(name) ??
        snapshot.get(name) ?? { entries: [], fields: [], isList: false };
      if (!parts.has(name)) snapshot.set(name, part);
      part.entries.push([name, value]);
      silent.delete(name);
    }
    for (const [name, value] of silent) partFor(name).entries.push([name, value]);
    for (const name of undeclared) if (!snapshot.has(name)) snapshot.set(name, emptyList(name));
    return snapshot;
  }

  return { admits, read, partOf: (name) => listsAround(name)[0] ?? name, shutLists };
}

/** Whether a part can be written back: it is no listener's entry. */
export const isWritable = ({ fields, isList }: Part): boolean => isList || fields.length > 0;
