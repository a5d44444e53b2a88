import type { Path } from './names.ts';

/**
 * Counts the objects and arrays that names ask for, before any is built: each takes two or three
 * bytes to ask for, and hundreds to build. The function that it returns takes each name's path in
 * turn, and gives the total. The steps that a name shares with the one before are not counted.
 */
export function countContainers(): (path: Path) => number {
  let total = 0;
  let previous: Path = [];
  return (path) => {
    let shared = 0;
    // Any `[]` may start a new row.
    while (path[shared] && path[shared] === previous[shared]) shared++;
    previous = path;
    return (total += Math.max(path.length - shared - 1, 0));
  };
}
