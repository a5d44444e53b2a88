// Writing some of a record's values into a form that shows it already, beside the user's edits.
import { isContainer, textOf } from '../../data/values.ts';
import { isOwnId } from '../../data/names.ts';
import { fill } from '../../form/fill.ts';
import type { RowOwner } from '../../form/surface.ts';
import { fillOptions } from '../snapshots/settings.ts';
import { controlsNamed } from '../snapshots/snapshot.ts';
import type { Keeping } from './keeping.ts';

function idIn(item: unknown): string | undefined {
  const key = isContainer(item) && Object.keys(item).find(isOwnId);
  return (key && textOf(item[key])) || undefined;
}

/** Gives each item the row that has its id, or else one that has none. */
function arrange(owner: RowOwner, list: Element, items: unknown[]): unknown {
  const rows = owner.rowsOf(list);
  const byId = new Map(rows.map((row) => [owner.idOf(row), row]));
  const free = rows.filter((row) => !owner.idOf(row));
  const rowFor = (id?: string): object | undefined => {
    const row = id ? byId.get(id) : undefined;
    byId.delete(id);
    return row ?? free.shift() ?? owner.newRow(list);
  };
  return owner.setRows(
    list,
    items.flatMap((item) => rowFor(idIn(item)) ?? []),
  );
}

/** Writes `values` into the parts and lists of some names, and takes those for what the server holds. */
export async function refreshRecord(
  { state, settings, read, correct }: Keeping['baseline'],
  values: object,
  names: string[],
  signal: AbortSignal,
): Promise<void> {
  const { form, edits, rows: owner } = state;
  const [options, start] = [fillOptions(state, settings, signal), edits.now()];
  function rows(name: string, count: number): unknown {
    const list = owner?.named(name);
    const items = settings.reading
      .parseName(name)
      .reduce((data, key) => (Object(data) as never)[key], values);
    return list && Array.isArray(items)
      ? arrange(owner!, list, items)
      : options.rows?.(name, count);
  }
  // With a root of its own, this ends no other fill of the form, and is not taken for a save's answer.
  await fill([form], values, { ...options, include: names, rows });
  const now = read();
  const isEdited = (control: Element): boolean => edits.lastOf(control, 'user') > start;
  correct(
    now,
    names.filter((name) => !controlsNamed(now, name).some(isEdited)),
  );
}
