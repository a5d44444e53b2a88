// The keys of the lists that a page renders. They are there before the form is, and know nothing of it.
import { mistake } from '../data/arguments.ts';
import {
  isIndex,
  nameJoiner,
  nameParser,
  type NameJoiner,
  type NameOptions,
  type Path,
} from '../data/names.ts';
import type { RowField, Values } from './fields.ts';

/** A list whose rows the page renders: one element for each key, with that key as its `data-row-key`. */
export interface List<Row = Record<string, unknown>> {
  /** It is frozen, and replaced whenever a row comes or goes, or gets other names. */
  readonly keys: readonly string[];
  /** Calls `listener` now and at each change of `keys`. Returns the function that ends that. */
  subscribe: (listener: (keys: readonly string[]) => void) => () => void;
  /** Adds a row at a position, or at the end, and returns its key. It gets `values` once it is rendered. */
  add: (values?: Values<Row>, at?: number) => string;
  /** Removes a row, unless it has gone already. */
  remove: (key: string) => void;
  /** Moves a row to a position, from 0. */
  move: (key: string, to: number) => void;
  /** The name of a row's field, such as `lines[2][qty]`. With no field, that of the row itself. */
  name: (key: string, field?: RowField<Row>) => string;
}

/** What holds lists: the form, or a row. */
export interface Scope {
  /** By their steps. */
  readonly lists: Map<string, KeyedList>;
}

export interface KeyedRow extends Scope {
  readonly key: string;
  readonly list: KeyedList;
  /** What `add` was given, until that is written. */
  values?: unknown;
}

export interface KeyedList {
  /** The row that it is in, and its name's steps after that row's. */
  readonly outer: KeyedRow | undefined;
  readonly steps: Path;
  readonly rows: readonly KeyedRow[];
  readonly api: List;
  readonly hasSubscribers: boolean;
  has: (row: KeyedRow) => boolean;
  newRow: () => KeyedRow;
  setRows: (rows: KeyedRow[]) => void;
  /** Gives the subscribers new keys, and those of the lists in its rows that have moved. */
  publish: () => void;
}

/** Whoever ties the lists to a form. */
export interface ListWatcher {
  onOpen: (list: KeyedList) => void;
  /** The page is about to be given the keys of these rows. */
  onChange: (list: KeyedList, rows: KeyedRow[]) => void;
  /** Runs the page's own adding, moving or removing of a row, now or once the form is free. */
  edit: (list: KeyedList, change: () => void) => void;
}

export interface KeyedLists extends Scope {
  watcher?: ListWatcher;
  /** The name of some steps inside a parent. */
  nameIn: (parent: string, steps: Path) => string;
  find: (name: string) => KeyedList | undefined;
  /** The list of a name, which is made at the first call. An inner list stays that of its row. */
  open: (name: string) => List;
}

/** A row's names as they are now, and its lists. They outlive it, as a row that fades out is rendered on. */
export interface RowView {
  name: (field?: string) => string;
  list: (name: string) => List;
}

const viewers = new WeakMap<List, (key: string) => RowView>();

export const rowViewOf = (list: List, key: string): RowView => viewers.get(list)!(key);

/** No two rows of a page have one key. */
let count = 0;

function checkPosition(at: number): void {
  if (!Number.isInteger(at)) throw mistake('a position for the row', at);
}

export function keyedLists(options: NameOptions & { keyJoiner?: NameJoiner }): KeyedLists {
  const [parse, join] = [nameParser(options), nameJoiner(options)];

  const nameIn: KeyedLists['nameIn'] = (parent, steps) =>
    steps.reduce((name, step) => (!step ? `${name}[]` : name ? join(name, step) : step), parent);

  function makeList(outer: KeyedRow | undefined, steps: Path): KeyedList {
    const listeners = new Set<(keys: readonly string[]) => void>();
    let rows: KeyedRow[] = [];
    let keys: readonly string[] = Object.freeze([]);
    let positions = new Map<string, number>();
    /** A list whose row has gone keeps its last name. */
    const nameNow = (last = ''): string =>
      outer && !outer.list.has(outer) ? last : nameIn(outer?.list.api.name(outer.key) ?? '', steps);
    let listName = nameNow();

    function publish(): void {
      const [before, nameBefore] = [positions, listName];
      listName = nameNow(listName);
      keys = Object.freeze(rows.map(({ key }) => key));
      positions = new Map(keys.map((key, at) => [key, at]));
      rows.forEach(({ key, lists }, at) => {
        if (before.get(key) === at && listName === nameBefore) return;
        for (const inner of lists.values()) inner.publish();
      });
      for (const listener of [...listeners]) listener(keys);
    }

    function setRows(next: KeyedRow[]): void {
      if (next.length === rows.length && next.every((row, at) => row === rows[at])) return;
      store.watcher?.onChange(list, next);
      rows = next;
      publish();
    }

    /** Gives a row a position, or with none takes it out. */
    function place(row: KeyedRow | undefined, at?: number): void {
      if (!row) return;
      const others = rows.filter((each) => each !== row);
      if (at !== undefined) others.splice(Math.max(0, at), 0, row);
      setRows(others);
    }

    const edit = (change: () => void): void =>
      store.watcher ? store.watcher.edit(list, change) : change();

    const rowOf = (key: string): KeyedRow | undefined => rows[positions.get(key)!];

    function viewOf(key: string): RowView {
      const row = rowOf(key);
      if (!row) throw mistake(`the key of a row of "${listName}"`, key);
      const prefix = nameIn(listName, [`${positions.get(key)}`]);
      return {
        name: (field) => nameIn(prefix, field ? parse(field) : []),
        list: (name) => open(name, row),
      };
    }

    const api: List = {
      get keys() {
        return keys;
      },
      subscribe(listener) {
        const own = (each: readonly string[]): void => listener(each);
        listeners.add(own);
        own(keys);
        return () => void listeners.delete(own);
      },
      add(values, at) {
        checkPosition(at ?? 0);
        // As a listener, it gets an event.
        const isEvent = typeof (values as Partial<Event> | null)?.preventDefault === 'function';
        const row = Object.assign(list.newRow(), { values: isEvent ? undefined : values });
        edit(() => place(row, at ?? rows.length));
        return row.key;
      },
      remove: (key) => edit(() => place(rowOf(key))),
      move: (key, to) => (checkPosition(to), edit(() => place(rowOf(key), to))),
      name: (key, field) => viewOf(key).name(field),
    };
    viewers.set(api, viewOf);

    const list: KeyedList = {
      outer,
      steps,
      api,
      get rows() {
        return rows;
      },
      get hasSubscribers() {
        return listeners.size > 0;
      },
      has: ({ key }) => positions.has(key),
      newRow: () => ({ key: `row-${++count}`, list, lists: new Map() }),
      setRows,
      publish,
    };
    return list;
  }

  /** The innermost row that a name is in, and the steps after that. */
  function locate(name: string, row?: KeyedRow): [scope: Scope, steps: Path, outer?: KeyedRow] {
    let [scope, steps, outer]: ReturnType<typeof locate> = [row ?? store, [], row];
    for (const step of parse(name.replace(/\[]$/, ''))) {
      const list: KeyedList | undefined = isIndex(step)
        ? scope.lists.get(steps.join('\0'))
        : undefined;
      if (list) outer = list.rows[+step];
      // A page may still render the lists of a row that has gone. They are part of nothing.
      [scope, steps] = list ? [outer ?? { lists: new Map() }, []] : [scope, [...steps, step]];
    }
    return [scope, steps, outer];
  }

  function find(name: string): KeyedList | undefined {
    const [scope, steps] = locate(name);
    return scope.lists.get(steps.join('\0'));
  }

  function open(name: string, row?: KeyedRow): List {
    if (!name || typeof name !== 'string') throw mistake('the name of a list', name);
    const [scope, steps, outer] = locate(name, row);
    const known = scope.lists.get(steps.join('\0'));
    if (known) return known.api;
    const list = makeList(outer, steps);
    scope.lists.set(steps.join('\0'), list);
    store.watcher?.onOpen(list);
    return list.api;
  }

  const store: KeyedLists = { lists: new Map(), nameIn, find, open: (name) => open(name) };
  return store;
}
