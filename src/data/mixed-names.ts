import type { Branch, Leaf } from './name-tree.ts';
import { conflict, isIndex } from './names.ts';

/**
 * The values under a branch that has both `a[key]` and `a[]`, each with its key. As in PHP, `[]`
 * takes the number after the highest so far.
 *
 * @throws `name-conflict` where PHP would lose the first `[]` to a later name with its number.
 */
export function keyedInOrder<L extends Leaf>(
  { group = [], rows = [], children }: Branch<L>,
  valuesOf: (item: L | Branch<L>) => unknown[],
): [key: string, value: unknown][] {
  const listed = group.filter((leaf) => leaf.listed && !leaf.inert);
  const items = [...(children?.values() ?? []), ...rows, ...listed].filter(({ name }) => name);
  const ownerOf = (key: number): string | undefined => children?.get(`${key}`)?.name;
  let next = 0;
  let isFirst = true;

  return items
    .sort((a, b) => a.order! - b.order!)
    .flatMap((item) => {
      const key = 'value' in item ? '' : item.key;
      // A longer number has no exact successor.
      if (isIndex(key) && key.length < 16) next = Math.max(next, +key + 1);
      if (!key && isFirst && ownerOf(next)) throw conflict(item.name!, ownerOf(next)!);
      isFirst &&= !!key;
      return valuesOf(item).map((value): [string, unknown] => {
        // How many values there are depends on what is ticked, so these step aside and never throw.
        while (!key && ownerOf(next)) next++;
        return [key || `${next++}`, value];
      });
    });
}
