import { FormwireError, quoted } from '../errors.ts';
import { checkOptions, mistake, oneOf } from './arguments.ts';
import { checkStep, nameJoiner, type Notation } from './names.ts';
import {
  isContainer,
  isDate,
  isIterable,
  own,
  tagOf,
  toEntryValue,
  unwrap,
  type Entry,
} from './values.ts';

/** How an object becomes entries. */
export interface FlattenOptions {
  /** `'dot'` writes `a.b.0` in place of `a[b][0]`. Default: `'bracket'`. */
  notation?: Notation;
  /**
   * Names an array's items `a[0]`, `a[]` or `a`. An array that would not read back as it is
   * (arrays in arrays, rows that would run together) keeps its indices. Default: `'indices'`.
   */
  arrays?: 'indices' | 'brackets' | 'repeat';
  /** Gives the name of a key inside a parent, in place of the notation. */
  keyJoiner?: (parent: string, child: string) => string;
  /** Omits `false`, as a form omits an unticked box, except in arrays. Default: `false`. */
  strict?: boolean;
  /** Called with each value that is not a container; what it returns is sent in its place. */
  normalizeValue?: (value: unknown, name: string, path: (string | number)[]) => unknown;
  /** Called with each object and array; what it returns is sent in its place. */
  normalizeContainer?: (container: object, name: string) => object;
  /** The most levels the data may have; more is a `too-deep` error. Default: 32. */
  maxDepth?: number;
}

/**
 * Every name repeats the keys above it, so a long key over many values would make gigabytes of
 * kilobytes. Names may repeat this many characters each, on average, and a reserve more in all.
 */
const REPEATS_PER_NAME = 256;
const REPEATS_IN_RESERVE = 8e6;

/** A container's items with their keys: numbers for arrays, sets and file lists. */
function itemsOf(container: object): [string | number, unknown][] {
  if (!isIterable(container)) return Object.entries(container);
  return 'get' in container
    ? Array.from(container as Iterable<[unknown, unknown]>, ([key, item]) => [String(key), item])
    : [...Array.from(container).entries()];
}

/** Flattens an object or array into entries, in order. */
export function flatten(data: object, options: FlattenOptions): Entry[] {
  checkOptions(options, 'strict');
  const { strict, normalizeValue, normalizeContainer, maxDepth } = options;
  const notation = oneOf('notation', options.notation, ['bracket', 'dot']);
  const arrays = oneOf('arrays', options.arrays, ['indices', 'brackets', 'repeat']);
  const join = nameJoiner({ keyJoiner: options.keyJoiner, notation });
  const top = unwrap(data);
  if (!isContainer(top)) throw mistake('an object or an array', top);
  const entries: Entry[] = [];
  let reserve = REPEATS_IN_RESERVE;

  const isSent = (value: unknown): boolean =>
    value !== undefined && !isContainer(value) && !(strict && value === false);

  /** Whether each row opens with a key that the row before has too, which is what starts a row. */
  function rowsStayApart(rows: unknown[]): boolean {
    let previous: Record<string, unknown> | undefined;
    return rows.every((row) => {
      if (!isContainer(row) || isIterable(row)) return false;
      const [key = '', value] = Object.entries(row)[0] ?? [];
      const apart = isSent(value) && (!previous || isSent(own(previous, key)));
      previous = row;
      return apart;
    });
  }

  /** The one name that all items of an array share, unless they need their indices. */
  function sharedName(name: string, items: unknown[]): string | undefined {
    const flat = !items.some(isContainer);
    if (flat && name.endsWith('[]')) return name;
    if (arrays === 'indices') return;
    if (arrays === 'repeat') return flat && name ? name : undefined;
    return flat || rowsStayApart(items) ? `${name}[]` : undefined;
  }

  function addValue(value: unknown, name: string, path: (string | number)[]): void {
    if (normalizeValue) value = normalizeValue(value, name, path);
    if (isDate(value) && isNaN(+value)) {
      const message = `${quoted(name)} is an invalid Date. Pass a valid one, or null.`;
      throw new FormwireError('invalid-value', message, { field: name });
    }
    if (typeof value === 'function' || typeof value === 'symbol') {
      throw mistake(`${quoted(name)} to be data`, value);
    }
    if (value !== undefined) entries.push([name, toEntryValue(value)]);
  }

  function addItems(container: object, parent: string, parentPath: (string | number)[]): void {
    // What a promise, a buffer or an error holds is not in its keys.
    if (!isIterable(container) && /^(Promise|ArrayBuffer|Error|RegExp)$/.test(tagOf(container))) {
      throw mistake(`${quoted(parent)} to be data`, container);
    }
    const items = itemsOf(normalizeContainer?.(container, parent) ?? container);
    const values = items.map(([, item]) => unwrap(item));
    const isList = typeof items[0]?.[0] === 'number';
    const shared = isList ? sharedName(parent, values) : undefined;
    items.forEach(([key], at) => {
      const value = values[at];
      const path = [...parentPath, key];
      const name = shared ?? (isList || parentPath.length ? join(parent, `${key}`) : `${key}`);
      checkStep(name, `${key}`, path.length, maxDepth);
      reserve += REPEATS_PER_NAME - parent.length;
      if (reserve < 0) {
        const message = `${quoted(parent)} is too long a name to repeat for so many values. Shorten its keys.`;
        throw new FormwireError('too-large', message, { field: parent });
      }
      if (isContainer(value)) addItems(value, name, path);
      else if (isSent(value) || (isList && value === false)) addValue(value, name, path);
    });
  }

  addItems(top, '', []);
  return entries;
}
