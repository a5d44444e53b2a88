import { fill } from '../form/fill.ts';
import type { DeserializeReport, Rejection } from '../form/write/apply/report.ts';
import { editors } from '../rows/editors.ts';
import { whenOptionsCome } from './late-options.ts';
import { admitting, type StateOptions } from './scope.ts';
import type { Content, Reader } from './snapshot.ts';

/** What a list sends beyond its content: a row too many, or the id of the row that was there before. */
function leftOver(list: Content, content: Content): Rejection[] {
  const counts = new Map<string, number>();
  for (const [name] of content.entries) counts.set(name, (counts.get(name) ?? 0) + 1);
  return list.entries.flatMap(([name, value]) => {
    const count = counts.get(name) ?? 0;
    counts.set(name, count - 1);
    const reason = 'it is left over from another row; call editRows, or remove that row in rows';
    return count > 0 || typeof value !== 'string' ? [] : { name, value: undefined, reason };
  });
}

/** Gives a form some parts back, by name, and leaves all else alone. */
export async function restore(
  form: HTMLFormElement,
  contents: Map<string, Content>,
  options: StateOptions,
  reader: Reader,
): Promise<DeserializeReport> {
  const { admits, read, partOf } = reader;
  const editor = editors.get(form);
  const resize = options.rows ?? editor?.resize;
  const laid = new Set<string>();
  for (const { rows = {} } of contents.values()) {
    for (const [name, list] of Object.entries(rows)) {
      if (editor?.setRows(name, list)) laid.add(name);
    }
  }

  const entries = [...contents.values()].flatMap((content) => content.entries);
  const names = new Set(entries.map(([name]) => name));
  // With a root of its own, this ends no other fill of the form.
  const report = await fill(
    [form],
    entries.map(([name, value]) => [name, value ?? undefined]),
    {
      ...admitting(options, (control, name) => names.has(name) && admits(control, name)),
      missing: 'clear',
      rows: resize && ((name, count) => laid.has(name) || resize(name, count)),
    },
  );

  const missed = new Set([...report.unplaced, ...report.rejected.map(({ name }) => name)]);
  const late = new Map([...contents].filter(([name]) => missed.has(name)));
  const { signal } = options;
  // Only an abort can make it fail, as the same data has passed once.
  whenOptionsCome(
    form,
    new Set(late.keys()),
    () => void restore(form, late, options, reader).catch(() => {}),
    signal,
  );

  const now = read();
  const surplus = [...contents].flatMap(([name, content]) => {
    const part = now.get(name);
    return part?.isList && !laid.has(name) ? leftOver(part, content) : [];
  });
  // A list with no rows has no control.
  const emptyLists = new Set(
    entries.flatMap(([name, value]) =>
      Array.isArray(value) && now.get(partOf(name))?.isList ? name : [],
    ),
  );
  return {
    ...report,
    unplaced: report.unplaced.filter((name) => !emptyLists.has(name)),
    rejected: [...report.rejected, ...surplus],
  };
}
