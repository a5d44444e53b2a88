// Django's counts of rows. A page that adds rows with its own button changes one, and so a draft has it.
import type { Contents } from '../snapshots/contents.ts';
import { namesIn, type Snapshot } from '../snapshots/snapshot.ts';

const COUNT = /TOTAL_FORMS$/;

export const isRowCount = (name: string): boolean => COUNT.test(name);

/** Those of some counts that are true of a form. Any other would have the server read a row that is not there. */
export function trueCounts(parts: Contents, now: Snapshot): Contents {
  const hasRow = (name: string, at: number): boolean =>
    namesIn(now).some((each) => each.startsWith(`${name.replace(COUNT, '')}${at}-`));
  return new Map(
    [...parts].filter(([name, { entries }]) => {
      const count = isRowCount(name) ? Number(entries[0]?.[1]) : -1;
      return count >= 0 && !hasRow(name, count) && (!count || hasRow(name, count - 1));
    }),
  );
}
