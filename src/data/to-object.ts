import { oneOf } from './arguments.ts';
import { buildObject, objectSettings, type ObjectOptions } from './build-object.ts';
import type { Leaf } from './name-tree.ts';
import { readEntries, type EntrySource } from './read-entries.ts';
import { isEmptyFile } from './values.ts';

/** Options of {@link toObject}. */
export interface ToObjectOptions extends ObjectOptions {
  /** What a repeated name without `[]` gives. Default: `'list'`. */
  duplicates?: 'list' | 'first' | 'last';
}

/**
 * Turns entries into a nested object, by the rules of `serialize` as far as names alone can tell.
 *
 * @throws `FormwireError` with the code `name-conflict`, `unsafe-name` or `too-deep`.
 * @example
 * toObject('user[name]=Ada&tags[]=a'); // { user: { name: 'Ada' }, tags: ['a'] }
 */
export function toObject(
  source: EntrySource,
  options: ToObjectOptions = {},
): Record<string, unknown> {
  const duplicates = oneOf('duplicates', options.duplicates, ['list', 'first', 'last']);
  const leaves = readEntries(source).map(([name, value]): Leaf => ({
    name,
    value: isEmptyFile(value) ? undefined : value,
    listed: false,
  }));

  function valueOf(group: Leaf[]): unknown {
    if (group.length === 1 && !group[0]!.listed) return group[0]!.value;
    const isList = group.some((leaf) => leaf.listed);
    const values = group
      // A blank `a` gives way to `a[]`.
      .filter(({ value, listed }) => value !== undefined && (value !== '' || listed === isList))
      .map((leaf) => leaf.value);
    if (!values.length) return undefined;
    if (isList || duplicates === 'list') return values.flat();
    return duplicates === 'first' ? values[0] : values.pop();
  }

  return buildObject(leaves, objectSettings(options), valueOf);
}
