import { mistake } from './arguments.ts';
import { checkStep, joinName } from './names.ts';
import { objectOf } from './put.ts';
import { isContainer, isDate, isIterable, own, unwrap } from './values.ts';

/** Options of {@link diff}. */
export interface DiffOptions {
  /** The most levels the data may have; more is a `too-deep` error. Default: 32. */
  maxDepth?: number;
}

type Data = Record<string, unknown>;

export function isRecord(value: unknown): value is Data {
  return isContainer(value) && !isIterable(value) && typeof value.toJSON !== 'function';
}

/**
 * The JSON Merge Patch (RFC 7396) that turns `before` into `after`, or `{}` when they are equal.
 * A removed key is `null`, and a changed array is replaced whole. Dates compare by time, and files
 * by identity.
 *
 * @throws `FormwireError` with the code `unsafe-name` or `too-deep` (cyclic data too).
 * @example
 * diff({ name: 'Ada', city: 'Ely' }, { name: 'Ada', city: 'York' }); // { city: 'York' }
 */
export function diff(before: object, after: object, options: DiffOptions = {}): Data {
  for (const data of [before, after]) {
    if (!isRecord(data) && !Array.isArray(data)) throw mistake('two objects to compare', data);
  }

  function changedKeys(
    from: object,
    to: object,
    parent: string,
    depth: number,
  ): [string, unknown][] {
    const keys = new Set([...Object.keys(from), ...Object.keys(to)]);
    return [...keys].flatMap((key): [string, unknown][] => {
      const name = depth > 1 ? joinName(parent, key) : key;
      checkStep(name, key, depth, options.maxDepth);
      const patch = patchOf(own(from, key), own(to, key), name, depth + 1);
      return patch === undefined ? [] : [[key, patch]];
    });
  }

  /** The patch for one value, or `undefined` if it needs none. */
  function patchOf(was: unknown, now: unknown, name: string, depth: number): unknown {
    if (isRecord(now)) {
      const changes = changedKeys(isRecord(was) ? was : {}, now, name, depth);
      return changes.length || !isRecord(was) ? objectOf(changes) : undefined;
    }
    // Sets, maps and URLs compare by what they hold.
    const [a, b] = [was, now].map(unwrap).map((value) => (isIterable(value) ? [...value] : value));
    let same = a === b || Object.is(a, b);
    if (isDate(a) && isDate(b)) same = Object.is(+a, +b);
    if (isContainer(a) && isContainer(b) && Array.isArray(a) === Array.isArray(b)) {
      same = a.length === b.length && !changedKeys(a, b, name, depth).length;
    }
    return same ? undefined : (now ?? null);
  }

  return (patchOf(before, after, '', 1) ?? {}) as Data;
}

/** One patch that does the work of several, which all lead to the same data. */
export function joinPatches(patches: Data[]): Data {
  const join = (a: unknown, b: unknown): unknown =>
    isRecord(a) && isRecord(b)
      ? objectOf(Object.keys({ ...a, ...b }).map((key) => [key, join(own(a, key), own(b, key))]))
      : b === undefined
        ? a
        : b;
  return patches.reduce(join as (a: Data, b: Data) => Data);
}
