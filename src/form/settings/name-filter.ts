import { checkList } from '../../data/arguments.ts';
import type { Leaf } from '../../data/name-tree.ts';
import { isIndex, type NameParser } from '../../data/names.ts';

export type NameFilter = (name: string) => boolean;

/** Makes a test of whether a name is one of `names`, or is nested under one. */
export function coveredBy(parse: NameParser, names: readonly string[]): NameFilter {
  checkList('include and exclude', names, 'lists of names');
  // `a` and `a[]` are one list.
  const keys = new Set(names.map((name) => parse(name).join('\0').replace(/\0$/, '')));
  return (name) => {
    const path = parse(name);
    // `r[][x]` also covers `r[0][x]`, which is what it is called in an object.
    return [path, path.map((step) => (isIndex(step) ? '' : step))].some((steps) => {
      let prefix = '';
      return steps.some((step, at) => keys.has((prefix += at ? `\0${step}` : step)));
    });
  };
}

/** A test of whether a name takes part, or `undefined` when all do. */
export function nameFilter(
  parse: NameParser,
  include: readonly string[] | undefined,
  exclude: readonly string[] | undefined,
): NameFilter | undefined {
  if (!include && !exclude) return;
  const isIncluded = include && coveredBy(parse, include);
  const isExcluded = coveredBy(parse, exclude || []);
  return (name) => (!isIncluded || isIncluded(name)) && !isExcluded(name);
}

/** The leaves that take part. A list that does not still gives its order to the rows that do. */
export function takingPart<L extends Leaf>(leaves: L[], takesPart: NameFilter): L[] {
  return leaves.flatMap((leaf) =>
    takesPart(leaf.name) ? leaf : leaf.declaresList ? { ...leaf, inert: true } : [],
  );
}
