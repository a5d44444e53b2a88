// Writing contents into a form.
import { append } from '../../data/append.ts';
import { fill } from '../../form/fill.ts';
import {
  asOwnWrite,
  descendants,
  EDITED_MEANWHILE,
  fireEdit,
  isSameState,
  mapKeys,
  readFields,
  startFill,
  tellStatus,
  walk,
  type DeserializeReport,
  type Field,
  type FillOptions,
  type FormState,
  type Rejection,
} from '../../form/surface.ts';
import type { Content, Contents } from '../snapshots/contents.ts';
import { partSorter } from '../snapshots/parts.ts';
import type { StateSettings } from '../snapshots/settings.ts';
import { sends, type Entry, type Part } from '../snapshots/snapshot.ts';
import { mergeRows, type Merged, type Merging } from './merge-rows.ts';
import { writeWhenReady, type Wait, type Waiting } from './waiting.ts';

/** Whether a control may be written. */
export type Admits = (control: Element, name: string) => boolean;

export interface Restoring extends Pick<Merging, 'originalRows' | 'isEdited'> {
  signal?: AbortSignal;
  admits?: Admits;
  /** Whether a control, or any of the form, has an edit that is newer than the contents. Its name is left alone. */
  isNewer?: (node: Element) => boolean;
  /** Contents that are single `cells` say nothing of the other rows of their lists. Default: whole parts. */
  extent?: 'cells';
  /** Resizes the lists that have no rows in the contents. Default: the `rows` option, or their owner. */
  resize?: FillOptions['rows'];
  /** Until then, a choice whose option is missing is made when that comes. */
  waitsUntil: AbortSignal;
  /** Given, all that could not be written waits so. */
  draft?: Pick<Wait, 'onOverruled'> & {
    waiting: Set<Waiting>;
    /** Takes the conflicts out of what is written to a control that has come late. */
    sift: (contents: Contents) => Contents;
    /** Gets what cannot even wait, as nothing tells which row it is for. */
    onLost: (entries: Entry[], content: Content) => void;
  };
}

/** Options with which `fill` sees just the admitted controls, be they disabled or not. */
function admitting(options: FillOptions, admits: Admits): FillOptions {
  const keyExtractors = mapKeys(options.keyExtractors, (control, name) =>
    admits(control, name) ? name : null,
  );
  return { ...options, disabled: true, keyExtractors } as FillOptions;
}

/** What a list sends beyond its content: a row too many, or the id of the row that was there before. */
function leftOver(list: Part, entries: Entry[]): Rejection[] {
  const counts = new Map<string, number>();
  for (const [name] of entries) counts.set(name, (counts.get(name) ?? 0) + 1);
  return list.entries.filter(sends).flatMap(([name]) => {
    const count = counts.get(name) ?? 0;
    counts.set(name, count - 1);
    const reason = 'it is left over from another row; call editRows, or remove that row in rows';
    return count > 0 ? [] : { name, value: undefined, reason };
  });
}

/** The entries that were missed in a list that has got its rows, each with its row. */
function waitingInRows(
  state: FormState,
  [name, content]: [string, Content],
  { laid }: Merged,
  missed: Entry[],
  onLost?: (entries: Entry[], content: Content) => void,
): Waiting[] {
  const owner = state.rows!;
  const rows = [...laid.values()].flatMap((list) =>
    owner.rowsOf(list).map((row) => ({ row, list, ...owner.rowNameOf(row, list) })),
  );
  const byName = new Map<string, Entry[]>();
  for (const entry of missed) append(byName, entry[0], entry);
  // The innermost row is the last.
  return [...byName].flatMap(([each, entries]) => {
    const [found] = rows
      .filter(
        ({ key, prefix }) =>
          key && each.startsWith(prefix) && !/\d/.test(each[prefix.length] ?? ''),
      )
      .slice(-1);
    if (!found) return (onLost?.(entries, content), []);
    const own = entries.map(([, value]): Entry => [each.slice(found.prefix.length), value]);
    return {
      name,
      content: { entries: own, options: content.options },
      missed: own,
      row: [found.row, found.list],
    };
  });
}

/** Gives a form some parts back, by name, and leaves all else alone. */
export function restore(
  state: FormState,
  contents: Contents,
  settings: StateSettings,
  restoring: Restoring,
): Promise<DeserializeReport> {
  const endFill = startFill(state);
  state.restores++;
  return write(state, contents, settings, restoring).finally(() => {
    state.restores--;
    endFill();
    // Another write may be waiting for this one.
    if (state.fills) tellStatus(state);
  });
}

async function write(
  state: FormState,
  contents: Contents,
  settings: StateSettings,
  restoring: Restoring,
): Promise<DeserializeReport> {
  const { form, save, rows: owner } = state;
  const { reading, writing } = settings;
  const { signal, admits = () => true, isNewer = () => false, waitsUntil, draft } = restoring;
  const { resize = writing.rows ?? owner?.resize } = restoring;
  const sorter = partSorter(settings);
  /** The parts of some fields, with each list as one. */
  function partsOf(fields: Field[]): Map<string, Part> {
    const admitted = fields.filter(
      (field) => field.declaresList || admits(field.control, field.name),
    );
    const parts = sorter.sort(readFields(admitted, reading));
    sorter.addEmptied(parts);
    return parts;
  }
  // Only a list of the page's own needs the form as it is before the write.
  const first =
    writing.rows || [...contents].some(([name, { rows }]) => rows && !owner?.named(name))
      ? partsOf(walk(form, reading))
      : undefined;
  const controlsOf = (list: Element): Element[] => descendants(list, '[name]');
  const before = descendants(form, '[data-rows]').map((list) => [list, controlsOf(list)] as const);

  const merge = async ([name, content]: [string, Content]): Promise<[string, Merged]> => [
    name,
    await mergeRows(content, {
      owner,
      parse: reading.parseName,
      originalRows: restoring.originalRows,
      isEdited: restoring.isEdited,
      entriesOfList: () => first?.get(name)?.entries ?? [],
      signal,
    }),
  ];
  const merged = new Map(await Promise.all([...contents].map(merge)));
  const all = [...merged.values()];
  const usersNames = new Set(
    (isNewer(form) ? walk(form, reading) : []).flatMap(({ control, name, declaresList }) =>
      !declaresList && isNewer(control) ? name : [],
    ),
  );
  const leftToUser = all.flatMap((each) =>
    each.entries.flatMap(([name, value]) =>
      usersNames.has(name) ? { name, value, reason: EDITED_MEANWHILE } : [],
    ),
  );
  const entries = all.flatMap((each) => each.entries.filter(([name]) => !usersNames.has(name)));
  const names = new Set(entries.map(([name]) => name));
  const laid = new Set(all.flatMap((each) => [...each.laid.keys()]));
  const foreignRows = all.flatMap((each) =>
    [...each.foreignRows].map((row) => owner!.elementOf(row)),
  );
  save?.noteChange([]);

  const hasItsRows = (name: string): boolean =>
    laid.has(name) || (restoring.extent === 'cells' && !!owner?.named(name));

  function isWritten(control: Element, name: string): boolean {
    if (!names.has(name) || !admits(control, name)) return false;
    if (name.includes('[]') && foreignRows.some((row) => row.contains(control))) return false;
    // A save's answer must leave this alone, as it does what the user types.
    save?.noteChange([control]);
    return true;
  }

  // With a root of its own, this ends no other fill of the form, and is not taken for a save's answer.
  const report = await fill(
    [form],
    entries.map(([name, value]) => [name, value ?? undefined]),
    {
      ...admitting(writing, isWritten),
      signal,
      missing: 'clear',
      rows: resize && ((name, count) => hasItsRows(name) || resize(name, count)),
    },
  );
  for (const [list, controls] of before) {
    if (list.isConnected && !isSameState(controls, controlsOf(list))) {
      asOwnWrite(() => fireEdit(list));
    }
  }

  const fields = walk(form, reading);
  const now = partsOf(fields);
  // A list with no rows has no control.
  const emptyLists = new Set(
    entries.flatMap(([name, value]) =>
      Array.isArray(value) && now.get(sorter.partOf(name))?.isList ? name : [],
    ),
  );
  const unplaced = report.unplaced.filter((name) => !emptyLists.has(name));
  const missed = new Set([
    ...unplaced,
    ...report.rejected.flatMap(({ name, reason }) => (reason === EDITED_MEANWHILE ? [] : name)),
  ]);
  const selects = new Set(fields.flatMap(({ kind, name }) => (kind === 'select' ? name : [])));
  const late = [...merged].flatMap(([name, each]): Waiting[] => {
    const content = contents.get(name)!;
    const own = each.entries.filter(([entry]) => missed.has(entry));
    const part = now.get(sorter.partOf(name));
    if (each.rowless.length) draft?.onLost(each.rowless, content);
    if (each.laid.size) {
      return own.length ? waitingInRows(state, [name, content], each, own, draft?.onLost) : [];
    }
    const isMissed = own.length > 0 || (!part && !!draft);
    return isMissed && (draft || selects.has(name)) ? [{ name, content, missed: own }] : [];
  });
  if (late.length && !waitsUntil.aborted) {
    writeWhenReady(state, settings, fields, late, {
      items: draft?.waiting ?? new Set(),
      until: waitsUntil,
      write: (again, extent) =>
        restore(state, draft?.sift(again) ?? again, settings, { ...restoring, extent }),
      onOverruled: draft?.onOverruled,
    });
  }

  const surplus = [...merged].flatMap(([name, each]) => {
    const part = now.get(name);
    return part?.isList && !each.laid.size ? leftOver(part, each.entries) : [];
  });
  const conflicts = all.flatMap((each) => each.conflicts);
  return {
    ...report,
    unplaced: [...unplaced, ...all.flatMap(({ rowless }) => rowless.map(([name]) => name))],
    rejected: [...conflicts, ...leftToUser, ...report.rejected, ...surplus],
  };
}
