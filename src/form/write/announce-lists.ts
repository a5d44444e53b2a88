import { checkStep } from '../../data/names.ts';
import { toObject } from '../../data/to-object.ts';
import { isContainer } from '../../data/values.ts';
import { nameJoiner, type MatchOptions } from './match-data.ts';

/** Calls `announce` for each list in the data, before the lists inside it. */
export function announceLists(
  data: object,
  raw: boolean,
  options: MatchOptions,
  announce: (name: string, count: number) => void,
): void {
  const join = nameJoiner(options);

  function visit(value: unknown, name: string, depth: number): void {
    if (!isContainer(value)) return;
    checkStep(name, '', depth, options.maxDepth);
    if (Array.isArray(value)) announce(name, value.length);
    for (const [key, item] of Object.entries(value)) {
      visit(item, name ? join(name, key) : Array.isArray(value) ? `[${key}]` : key, depth + 1);
    }
  }

  // Entries and flat objects have their lists in their names.
  const { notation, keySplitter, compact, maxDepth } = options;
  const entries = raw ? (data as [string, unknown][]) : Object.entries(data);
  const isNested = !raw && Array.isArray(data);
  visit(isNested ? data : toObject(entries, { notation, keySplitter, compact, maxDepth }), '', 0);
}
