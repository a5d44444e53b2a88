// Which rows the server holds. A row that it may hold is removed by its destroy control, and any other outright.
import {
  descendants,
  saveAnswered,
  type FormState,
  type RowHandle,
  type Save,
} from '../form/surface.ts';
import { isDestroyed, setDestroyed, shownOf } from './destroy.ts';
import type { Lists } from './lists.ts';
import { ROW, type List } from './markup.ts';
import { setNumber } from './refresh.ts';

export interface SavedRows {
  /** Notes a row that is made in the page, and not for a record. */
  onAdd: (row: Element) => void;
  /** Whether the server cannot hold a row. */
  isNew: (row: HTMLElement) => boolean;
  /** Marks the rows that a save has sent, and that `rows` lacks, as destroyed. It gives those that can be. */
  destroyLeaving: (list: List, rows: HTMLElement[]) => HTMLElement[];
  /** The id that a row has on the server, blank for none; `undefined` if no save has succeeded. */
  savedIdOf: (row: Element) => string | undefined;
  /** A record is being written into these rows. During a save it is the server's answer. */
  onLoad: (list: List, rows: HTMLElement[]) => void;
  onSave: (save: Save) => void;
}

export function savedRows(state: FormState, lists: Lists): SavedRows {
  const added = new WeakSet<Element>();
  /** The rows of the save that is under way, and of the last one that succeeded. */
  let sending = new Set<Element>();
  let saved: Set<RowHandle> | undefined;
  /** The rows that a save asks the server to delete. */
  const destroyedIn = new WeakMap<Save, Set<RowHandle>>();

  const allRows = (): HTMLElement[] => lists.all().flatMap(lists.rowsOf);
  const { idOf } = lists;
  const mayBeSaved = (row: Element): boolean => sending.has(row) || !!saved?.has(row);
  const isNew = (row: Element): boolean => added.has(row) && !mayBeSaved(row) && !idOf(row);

  function blankId(row: Element): void {
    const input = lists.idInputOf(row);
    if (input) input.value = '';
  }

  /** Takes destroyed rows out for good. Their positions are the server's, and stay as they are. */
  function drop(list: List, isGone: (row: Element) => boolean): void {
    const before = lists.rowsOf(list);
    const shown = new Set(shownOf(list, before));
    const rows = before.filter((row) => shown.has(row) || !isGone(row));
    const count = lists.countField(list, 'saved');
    if (rows.length === before.length && !count) return;
    // The rows that the server holds have the first keys.
    const hasRecord = (row: Element): boolean =>
      lists.idInputOf(row) ? !!idOf(row) : +lists.keysOf(list).ofRow(row)! < +count!.value;
    const inOrder = lists.byKey(list, rows);
    if (count) inOrder.sort((a, b) => +hasRecord(b) - +hasRecord(a));
    const keys = new Map(inOrder.map((row, at) => [row, `${at}`]));
    if (count) setNumber(count, rows.filter(hasRecord).length);
    lists.lay(list, new Map(rows.map((row) => [row, keys.get(row)!])));
    lists.announce(list);
  }

  function onStart(save: Save): void {
    for (const list of lists.all()) save.noteRows(list, lists.rowsOf(list));
    sending = new Set(allRows());
    const destroyed = allRows().filter(isDestroyed);
    destroyedIn.set(save, new Set(destroyed.flatMap((row) => [row, ...descendants(row, ROW)])));
  }

  function onSuccess(save: Save): void {
    const destroyed = destroyedIn.get(save)!;
    for (const [list, sent] of save.rows) {
      const rows = sent.filter((row) => !destroyed.has(row));
      save.noteRows(list, rows);
    }
    saved = new Set([...save.rows.values()].flat());
    for (const row of allRows()) if (!saved.has(row)) blankId(row);
    for (const list of lists.all()) drop(list, (row) => !saved!.has(row));
  }

  return {
    onAdd: (row) => void added.add(row),
    isNew,
    destroyLeaving(list, rows) {
      const staying = new Set(rows);
      return lists
        .rowsOf(list)
        .filter((row) => !staying.has(row) && mayBeSaved(row) && setDestroyed(row, true));
    },
    savedIdOf: (row) => saved && ((saved.has(row) && idOf(row)) || ''),
    onLoad(list, rows) {
      const save = saveAnswered(state);
      save?.noteRows(list, rows);
      for (const row of rows) {
        added.delete(row);
        if (save) destroyedIn.get(save)?.delete(row);
        if (save?.outcome === 'saved') saved?.add(row);
      }
    },
    onSave(save) {
      if (save.phase === 'sending') return onStart(save);
      if (!destroyedIn.has(save)) return;
      if (save.phase === 'answered') return save.outcome === 'saved' ? onSuccess(save) : undefined;
      // With no word of a failure, the server may hold what was sent.
      if (save.outcome !== 'refused' && save.outcome !== 'failed') {
        for (const row of sending) added.delete(row);
      }
      sending = new Set();
      for (const list of lists.all()) {
        const isSettled = save.outcome === 'saved';
        if (isSettled || lists.rowsOf(list).some(isNew)) drop(list, isNew);
      }
    },
  };
}
