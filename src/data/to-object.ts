import { buildObject, objectSettings, type ObjectOptions } from './build-object.ts';
import type { Leaf } from './name-tree.ts';
import { readEntries, type EntrySource } from './read-entries.ts';
import { isEmptyFile } from './values.ts';

/** Options of {@link toObject}. */
export type ToObjectOptions = ObjectOptions;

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
  const settings = objectSettings(options);
  const leaves = readEntries(source).map(([name, value]): Leaf => ({
    name,
    value,
    listed: false,
    order: 0,
  }));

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

  return buildObject(leaves, settings, valueOf);
}
