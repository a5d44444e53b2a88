// Django's counts of rows. A page that adds rows with its own button changes one, and so a draft has it.
import type { Contents } from '../snapshots/contents.ts';
import { formsetsIn, ROW_COUNT, rowsFor } from '../snapshots/formsets.ts';
import { namesIn, type Snapshot } from '../snapshots/snapshot.ts';

/** Django reads no more. */
const MAX_ROWS = 2000;

export const isRowCount = (name: string): boolean => ROW_COUNT.test(name);

/** Those of some counts that are true of a form. Any other would have the server read a row that is not there. */
export function trueCounts(parts: Contents, now: Snapshot): Contents {
  const hasRow = (name: string, at: number): boolean =>
    namesIn(now).some((each) => each.startsWith(`${name.replace(ROW_COUNT, '')}${at}-`));
  return new Map(
    [...parts].filter(([name, { entries }]) => {
      const count = isRowCount(name) ? Number(entries[0]?.[1]) : -1;
      return count >= 0 && !hasRow(name, count) && (!count || hasRow(name, count - 1));
    }),
  );
}

/** How many rows each of a form's formsets needs for some parts, where it has fewer. */
export function neededRows(form: HTMLFormElement, parts: Contents): Map<string, number> {
  const needed = new Map<string, number>();
  for (const formset of formsetsIn(form)) {
    const count = [...parts.keys()].reduce(
      (most, name) => Math.max(most, rowsFor(formset, name)),
      0,
    );
    if (count > formset.total && count <= MAX_ROWS) needed.set(formset.prefix.slice(0, -1), count);
  }
  return needed;
}
