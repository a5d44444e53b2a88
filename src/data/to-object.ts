import { mistake } from './arguments.ts';
import { buildObject, objectSettings, type ObjectOptions } from './build-object.ts';
import type { Leaf } from './name-tree.ts';
import type { Path } from './names.ts';
import { countContainers } from './nesting.ts';
import { checkCount, readEntries, type EntrySource } from './read-entries.ts';
import { isEmptyFile } from './values.ts';

/** Options of {@link toObject}. */
export interface ToObjectOptions extends ObjectOptions {
  /**
   * The most entries, together with the objects and arrays that their names ask for; more is a
   * `too-large` error. `Infinity` lifts the limit. Default: 250,000.
   */
  maxValues?: number;
}

/**
 * Turns entries into a nested object, by the rules of `serialize` as far as names alone can tell.
 *
 * @throws `FormwireError` with the code `name-conflict`, `unsafe-name`, `too-deep` or `too-large`.
 * @example
 * toObject('user[name]=Ada&tags[]=a'); // { user: { name: 'Ada' }, tags: ['a'] }
 */
export function toObject(
  source: EntrySource,
  options: ToObjectOptions = {},
): Record<string, unknown> {
  const settings = objectSettings(options);
  const { maxValues } = options;
  if (!((maxValues ?? 0) >= 0)) throw mistake('maxValues to be 0 or more', maxValues);

  const leaves = readEntries(source, maxValues).map(([name, value]): Leaf => ({
    name,
    value,
    listed: false,
    order: 0,
  }));

  const containersWith = countContainers();
  function parseName(name: string): Path {
    const path = settings.parseName(name);
    checkCount(leaves.length + containersWith(path), maxValues);
    return path;
  }

  function valueOf(group: Leaf[]): unknown {
    const first = group[0]!;
    if (group.length === 1 && !first.listed) {
      return isEmptyFile(first.value) ? undefined : first.value;
    }
    const isList = group.some((leaf) => leaf.listed);
    const values = group
      // A blank `a` gives way to `a[]`.
      .filter(
        ({ value, listed }) =>
          value !== undefined && !isEmptyFile(value) && (value !== '' || listed === isList),
      )
      .map((leaf) => leaf.value);
    if (!values.length) return undefined;
    if (isList || settings.duplicates === 'list') return values.flat();
    return settings.duplicates === 'first' ? values[0] : values.pop();
  }

  return buildObject(leaves, { ...settings, parseName }, valueOf);
}
