import type { NameParser, Path } from '../data/names.ts';
import type { Meter } from './limits.ts';

/**
 * Refuses names that ask for far more objects and arrays than there may be fields. Each takes three
 * bytes to ask for, and hundreds to build. Those that a name shares with the last are not counted.
 */
export function checkNesting(names: string[], parse: NameParser, meter: Meter): void {
  let containers = 0;
  let previous: Path = [];
  for (const name of names) {
    const path = parse(name);
    let shared = 0;
    // Any `[]` may start a new row.
    while (path[shared] && path[shared] === previous[shared]) shared++;
    meter.checkNesting((containers += Math.max(path.length - shared - 1, 0)), name);
    previous = path;
  }
}
