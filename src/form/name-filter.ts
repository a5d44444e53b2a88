import { mistake } from '../data/arguments.ts';
import { isIndex, nameParser, type NameOptions } from '../data/names.ts';

/** Which names take part. A name also covers everything nested under it. */
export interface FilterOptions extends NameOptions {
  /** Only these names. */
  include?: readonly string[];
  /** All but these names. It wins over `include`. */
  exclude?: readonly string[];
}

/** A test of whether a name takes part, or `undefined` when all do. */
export function nameFilter(options: FilterOptions): ((name: string) => boolean) | undefined {
  if (!options.include && !options.exclude) return;
  const parse = nameParser(options);
  // `a` and `a[]` are one list.
  const keyOf = (name: string): string => parse(name).join('\0').replace(/\0$/, '');
  const [included, excluded] = [options.include, options.exclude].map((names) => {
    if (names && !Array.isArray(names)) {
      throw mistake('include and exclude to be lists of names', names);
    }
    return names && new Set(names.map(keyOf));
  });

  function covers(keys: Set<string>, name: string): boolean {
    const path = parse(name);
    // `r[][x]` also covers `r[0][x]`, which is what it is called in an object.
    return [path, path.map((step) => (isIndex(step) ? '' : step))].some((steps) => {
      let prefix = '';
      return steps.some((step, at) => keys.has((prefix += at ? `\0${step}` : step)));
    });
  }

  return (name) => (!included || covers(included, name)) && !(excluded && covers(excluded, name));
}
