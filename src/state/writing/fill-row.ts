// Writing one row, which may be moved meanwhile.
import { fill } from '../../form/fill.ts';
import {
  mapKeys,
  readFields,
  walk,
  type FillOptions,
  type FormState,
  type RowNames,
} from '../../form/surface.ts';
import { partSorter } from '../snapshots/parts.ts';
import type { StateSettings } from '../snapshots/settings.ts';
import type { Entry } from '../snapshots/snapshot.ts';

/** A row's values as data, or its entries under the names that follow its prefix. */
export type RowData = { values: unknown } | { entries: Entry[] };

/** What a row's element holds, be it in the page or not. Its inner rows are left out. */
export function entriesOfRow(element: Element, names: RowNames, settings: StateSettings): RowData {
  const { reading } = settings;
  const { prefix } = names.rowNameOf(element);
  const fields = walk(element, reading).filter(
    ({ control, name }) => name.startsWith(prefix) && control.closest('[data-row-key]') === element,
  );
  const parts = partSorter(settings).sort(readFields(fields, reading), prefix);
  return { entries: [...parts.values()].flatMap(({ entries }) => entries) };
}

export async function fillRow(
  state: FormState,
  { writing, joinName }: StateSettings,
  { element, prefixNow }: { element: Element; prefixNow: () => string },
  data: RowData,
  signal: AbortSignal,
): Promise<void> {
  // Whatever its position, it is written as the one row of a list.
  const own = joinName('row', '0');
  const entries =
    'entries' in data &&
    data.entries.map(([name, value]) => [own + name, value ?? undefined] as const);
  const names = entries && new Set(entries.map(([name]) => name));
  const keyExtractors = mapKeys(writing.keyExtractors, (_, name) => {
    const prefix = prefixNow();
    const key = own + name.slice(prefix.length);
    return name.startsWith(prefix) && (!names || names.has(key)) ? key : null;
  });
  const options = {
    ...writing,
    keyExtractors,
    signal,
    disabled: true,
    missing: entries ? 'clear' : 'keep',
    include: undefined,
    exclude: undefined,
    adaptRecord: undefined,
    rows: (name, count) =>
      !entries &&
      name.startsWith(own) &&
      state.rows!.resize(prefixNow() + name.slice(own.length), count),
  } as FillOptions;
  await fill(element, 'values' in data ? { row: [data.values] } : (entries as never), options);
}
