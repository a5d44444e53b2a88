// Filling a form with the answer to its save. The answer is about the form as it was sent, though
// the user may have typed, and added, moved or removed rows, since.
import { isOwnId, nameJoiner, nameParser } from '../../data/names.ts';
import { isContainer, textOf } from '../../data/values.ts';
import { textWriter } from '../controls/write/text.ts';
import { builtIn, descendants, itemsOf } from '../dom.ts';
import { mapKeys } from '../settings/map-keys.ts';
import type { FillOptions, WriteSettings } from '../settings/writing.ts';
import type { RowHandle, RowOwner } from '../state/row-owner.ts';
import type { FormState, Save } from '../state/types.ts';
import { findControls, type Root } from '../walk/find-controls.ts';
import type { Plan } from '../write/plan/write.ts';

/** The page's own lists whose rows have changed since the submit. Nothing tells which row is which. */
function reshapedLists({ form }: FormState, { sent, changed }: Save): string[] {
  const present = new Set(findControls(form, []));
  return ([...changed] as Element[]).flatMap((control) => {
    const before = sent.get(control)?.[0];
    const now = present.has(control) ? control.getAttribute('name') : undefined;
    const list = before !== now && /^(.+?)(\[\d*]|[.-]\d+\b)/.exec(before ?? now ?? '')?.[1];
    return list || [];
  });
}

/**
 * The row for each item of the answer. An item with a known id gets that row, and the others get
 * the rows that were sent with none, in order.
 */
function rowsForItems(
  { idOf }: RowOwner,
  rows: RowHandle[],
  items: unknown[],
  wasDestroyed: (row: RowHandle) => boolean,
): (RowHandle | undefined)[] {
  const ids = items.map((item) => {
    const key = isContainer(item) && Object.keys(item).find(isOwnId);
    return key ? textOf(item[key]) || undefined : undefined;
  });
  const byId = new Map(rows.map((row) => [idOf(row), row]));
  // A server may also give every row a new id.
  const knowsIds = ids.some((id) => id && byId.has(id));
  const free = rows.filter((row) => !(knowsIds && idOf(row)) && !wasDestroyed(row));
  return ids.map((id) => (id && byId.get(id)) || free.shift());
}

/**
 * A root and options with which `fill` sees the rows as they were sent: in that order, under those
 * keys, and with the ones that have been removed since.
 */
export function asSent(state: FormState, save: Save, options: FillOptions): [Root, FillOptions] {
  const { form, rows: owner } = state;
  const reshaped = reshapedLists(state, save).filter((name) => !owner?.named(name));
  options = { ...options, exclude: [...(options.exclude ?? []), ...reshaped] };
  if (!owner || !save.rows.size) return [form, options];

  const [parse, join] = [nameParser(options), nameJoiner(options)];
  const rowsOf = (list: Element): RowHandle[] => save.rows.get(list) ?? owner.rowsOf(list);
  const lists = new Map<string, Element>();
  const renamers = new Map<Element, (name: string) => string>();
  let record: unknown;

  /** The elements of the form or of a row, where a detached fieldset stands for the rows of its list. */
  function within(scope: Element, elements: Element[]): Element[] {
    const detached = owner!.detachedListsOf(scope);
    const rows = detached.flatMap(owner!.rowsOf).map(owner!.elementOf);
    const inRows = new Set(rows.flatMap((row) => [row, ...descendants(row)]));
    return [...elements.filter((element) => !inRows.has(element)), ...detached];
  }

  function* visit(elements: Element[], rename: (name: string) => string): Generator<Element> {
    let list: Element | undefined;
    for (const element of elements) {
      if (list?.contains(element.closest('[data-row]'))) continue;
      renamers.set(element, rename);
      if (!owner!.manages(element)) yield element;
      else {
        const own = (list = element);
        lists.set(parse(rename(owner!.nameOf(own))).reduce(join), own);
        // An inner list's own name has the key that its row has now.
        if (rename === String) yield own;
        for (const [at, row] of rowsOf(own).map(owner!.elementOf).entries()) {
          const inRow = (name: string): string => rename(owner!.rename(own, name, `${at}`));
          yield* visit(within(row, [row, ...descendants(row)]), inRow);
        }
      }
    }
  }
  const all = (): Element[] =>
    within(form, [...new Set([...descendants(form), ...itemsOf(builtIn(form, 'elements'))])]);

  const isEdited = (row: RowHandle): boolean =>
    descendants(owner.elementOf(row)).some((each) => save.changed.has(each));

  function arrange(name: string, count: number): unknown {
    if (!lists.size) void [...visit(all(), String)];
    const list = lists.get(name);
    if (!list) return options.rows?.(name, count);
    const items = parse(name).reduce((data, key) => (Object(data) as never)[key], record);
    const sent = rowsOf(list);
    const saved = rowsForItems(
      owner!,
      sent,
      Array.isArray(items) ? items : Array.from({ length: count }),
      (row) => owner!.isDestroyed(row) && !isEdited(row),
    ).flatMap((row) => row ?? ((options.rows && owner!.newRow(list)) || []));
    // With no `rows`, the data need not have all of them.
    if (!options.rows) saved.push(...sent.filter((row) => !saved.includes(row)));
    if (saved.length === sent.length && saved.every((row, at) => row === sent[at])) return;

    const now = owner!.rowsOf(list);
    const [wasSent, isSaved] = [new Set(sent), new Set(saved)];

    const stays = (row: RowHandle): boolean => isSaved.has(row) || isEdited(row);
    const isAsSent = now.length === sent.length && now.every((row, at) => row === sent[at]);
    const rows = isAsSent ? saved : now.filter((row) => !wasSent.has(row) || stays(row));
    const added = isAsSent ? now.filter(stays) : saved.filter((row) => !wasSent.has(row));
    const rendering = owner!.setRows(list, [...new Set([...rows, ...added])]);
    save.noteRows(list, saved);
    if (added.some((row) => !isSaved.has(row))) save.noteChange([]);
    lists.clear();
    return rendering;
  }

  const { keyExtractors, adaptRecord } = options;
  return [
    { [Symbol.iterator]: () => visit(all(), String) },
    {
      ...options,
      keyExtractors: mapKeys(keyExtractors, (control, name) => renamers.get(control)!(name)),
      adaptRecord: (data, ...rest) => (record = adaptRecord?.(data, ...rest) ?? data),
      rows: arrange,
    },
  ];
}

/** Notes the texts that the answer has for the controls which it left alone, as the server holds them. */
export function noteAnswers(save: Save, { fields }: Plan, settings: WriteSettings): void {
  fields.forEach((field) => {
    const value = field.write?.value;
    if (field.kind !== 'text' || value === undefined || !save.changed.has(field.control)) return;
    try {
      const text = textWriter.stateFor(
        field,
        value,
        { ...settings, lone: true, booleans: false },
        null,
      );
      save.noteAnswer(field.control, text!);
    } catch {
      // The control could not hold it, so what was sent stands for it.
    }
  });
}
