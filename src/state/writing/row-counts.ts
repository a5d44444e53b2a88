// Django's counts of rows. A page that adds rows with its own button changes one, and so a draft has it.
import { descendants } from '../../form/surface.ts';
import type { Contents } from '../snapshots/contents.ts';
import { namesIn, type Snapshot } from '../snapshots/snapshot.ts';

const COUNT = /TOTAL_FORMS$/;
/** Django reads no more. */
const MAX_ROWS = 2000;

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

/** How many rows each of a form's formsets needs for some parts, where it has fewer. */
export function neededRows(form: HTMLFormElement, parts: Contents): Map<string, number> {
  const needed = new Map<string, number>();
  for (const total of descendants(form, '[name$=-TOTAL_FORMS]') as HTMLInputElement[]) {
    const prefix = total.name.replace(COUNT, '');
    const count = [...parts.keys()]
      .filter((name) => name.startsWith(prefix))
      .reduce((most, name) => Math.max(most, parseInt(name.slice(prefix.length)) + 1 || 0), 0);
    if (count > +total.value && count <= MAX_ROWS) needed.set(prefix.slice(0, -1), count);
  }
  return needed;
}
