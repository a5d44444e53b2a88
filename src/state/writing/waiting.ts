// What could not be written yet: its control, or its option, may come later.
import {
  bridgeOf,
  isSameState,
  itemsOf,
  onAbort,
  tellStatus,
  timer,
  walk,
  watchForm,
  wired,
  type Field,
  type FormState,
  type RowHandle,
} from '../../form/surface.ts';
import type { Content, Contents } from '../snapshots/contents.ts';
import type { StateSettings } from '../snapshots/settings.ts';
import {
  prefixed,
  withRows,
  type Entry,
  type Part,
  type Row,
  type Snapshot,
} from '../snapshots/snapshot.ts';

/** A part, or some entries of a row under their names in that row. */
export interface Waiting {
  name: string;
  content: Content;
  /** Those of its entries that are not in the form. */
  missed: Entry[];
  row?: [row: RowHandle, list: Element];
}

export interface Wait {
  /** Each is taken out when it has been written, or when the user has edited its control. One that is not here waits no more. */
  items: Set<Waiting>;
  until: AbortSignal;
  write: (contents: Contents, extent: 'cells' | undefined) => Promise<unknown>;
  /** Gets what was missed, as the user edits its control. */
  onOverruled?: (entries: Entry[], content: Content) => void;
}

const namedNow = ({ rows }: FormState, { row }: Waiting, entries: Entry[]): Entry[] =>
  row ? prefixed(rows!.rowNameOf(...row).prefix, entries) : entries;

/** What an item has missed, under the names that its row has now. */
export const missedBy = (state: FormState, item: Waiting): Entry[] =>
  namedNow(state, item, item.missed);

/** Writes each item again when its controls or their options are no longer as in `first`. */
export function writeWhenReady(
  state: FormState,
  { reading }: StateSettings,
  first: Field[],
  own: Waiting[],
  { items, until, write, onOverruled }: Wait,
): void {
  const { form } = state;
  const start = state.edits.now();

  const contentNow = (item: Waiting): Content => ({
    ...item.content,
    entries: namedNow(state, item, item.content.entries),
  });

  function fieldsOf(item: Waiting, fields: Field[]): Field[] {
    const names = new Set(contentNow(item).entries.map(([name]) => name));
    const isInList = (name: string): boolean =>
      name.startsWith(item.name) && /^[[.-]/.test(name.slice(item.name.length));
    return fields.filter(({ name, control }) =>
      item.row
        ? names.has(name) && state.rows!.elementOf(item.row[0]).contains(control)
        : names.has(name) || name === item.name || (!names.has(item.name) && isInList(name)),
    );
  }

  const markupOf = (item: Waiting, fields: Field[]): unknown[] =>
    fieldsOf(item, fields).flatMap(({ kind, control }): unknown[] => [
      control,
      bridgeOf(control),
      ...(kind === 'select' ? [control.disabled, ...itemsOf(control.options)] : []),
    ]);
  const seen = new Map(own.map((item) => [item, markupOf(item, first)]));

  function release(item: Waiting): void {
    items.delete(item);
    seen.delete(item);
    if (!seen.size) stop();
    tellStatus(state);
  }

  function overrule(item: Waiting): void {
    if (items.has(item)) onOverruled?.(missedBy(state, item), item.content);
    release(item);
  }

  /** A widget such as Select2 adds the option that the user chooses, and fires no event of the browser's. */
  const hasOtherChoice = (item: Waiting, fields: Field[]): boolean =>
    fieldsOf(item, fields).some(({ kind, control }) => {
      if (kind !== 'select' || state.edits.lastOf(control, 'page') <= start) return false;
      const options = itemsOf(control.options);
      const isThere = item.missed.some(([, value]) => options.some((each) => each.value === value));
      return (
        !isThere &&
        options.some((each) => each.selected && each.value && !seen.get(item)!.includes(each))
      );
    });

  function retry(): void {
    const fields = walk(form, reading);
    for (const [item, before] of seen) {
      const now = markupOf(item, fields);
      if (!items.has(item) || !now.length || isSameState(now, before)) continue;
      if (hasOtherChoice(item, fields)) {
        overrule(item);
        continue;
      }
      seen.delete(item);
      // Only an abort can make it fail, as the same data has passed once. What is missed again waits anew.
      write(new Map([[item.name, contentNow(item)]]), item.row && 'cells').then(
        () => release(item),
        () => {},
      );
    }
  }
  const retrying = timer(retry);

  const stop = wired(until, (signal, stop) => {
    onAbort(signal, retrying.cancel);
    watchForm(form, signal, {
      onMarkup: retrying.start,
      onEdit(target, author) {
        const edited =
          author === 'user' && target.matches('[name],[data-rows]')
            ? walk(target, reading).slice(0, 1)
            : [];
        for (const item of seen.keys()) if (fieldsOf(item, edited).length) overrule(item);
      },
    });
    return stop;
  });
  for (const item of own) items.add(item);
}

/** A snapshot as it will be once the entries that wait in its rows are written. */
export function withWaiting(now: Snapshot, waiting: Waiting[]): Snapshot {
  const partsOf = (row: Row): [string, Part][] =>
    waiting.flatMap(({ content, row: place }): [string, Part][] =>
      place?.[0] === row.handle
        ? [[content.entries[0]![0], { entries: content.entries, fields: [], isList: true }]]
        : [],
    );
  return withRows(now, (rows) =>
    rows.map((row) => ({ ...row, parts: new Map([...row.parts, ...partsOf(row)]) })),
  );
}
