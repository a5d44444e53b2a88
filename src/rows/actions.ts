// What can be done to rows.
import { mistake } from '../data/arguments.ts';
import {
  checkRowCount,
  descendants,
  fireEdit,
  focusedNear,
  focusFirst,
  hasFocus,
} from '../form/surface.ts';
import { copyValues } from './copy.ts';
import { DESTROY, setDestroyed, shownOf } from './destroy.ts';
import type { Lists, RowsChange } from './lists.ts';
import {
  buttonFor,
  listAround,
  maxOf,
  minOf,
  nameOf,
  newRow,
  ownIn,
  ROW,
  templateOf,
  type List,
} from './markup.ts';
import type { SavedRows } from './saved-rows.ts';

export interface RowActions {
  shownIn: (list: List) => HTMLElement[];
  add: (list: List) => HTMLElement | undefined;
  copy: (row: HTMLElement) => HTMLElement | undefined;
  remove: (row: HTMLElement) => void;
  /** `to` counts the rows that are shown. */
  move: (row: HTMLElement, to: number) => void;
  /** The data that follows says which rows are destroyed, so none is until then. */
  resize: (name: string, count: number) => void;
}

export function rowActions(lists: Lists, saved: SavedRows): RowActions {
  const shownIn = (list: List): HTMLElement[] => shownOf(list, lists.rowsOf(list));

  function done(list: List, action: RowsChange['action'], row: HTMLElement): HTMLElement {
    lists.announce(list, { action, row });
    fireEdit(list);
    return row;
  }

  /** A row from the template, unless the list is full. */
  function rowFor(list: List): HTMLElement | undefined {
    const template = templateOf(list);
    if (!template) {
      throw mistake(`the list "${nameOf(list)}" to have a template with a data-row`, template);
    }
    if (shownIn(list).length >= maxOf(list)) return;
    const row = newRow(template);
    saved.onAdd(row);
    return row;
  }

  return {
    shownIn,

    add(list) {
      const row = rowFor(list);
      if (!row) return;
      lists.append(list, row);
      return done(list, 'add', row);
    },

    copy(original) {
      const list = listAround(original)!;
      const row = rowFor(list);
      if (!row) return;
      lists.number(
        list,
        lists.rowsOf(list).flatMap((each) => (each === original ? [each, row] : each)),
      );
      copyValues(lists, original, row);
      for (const inner of descendants(row, ROW)) saved.onAdd(inner);
      return done(list, 'copy', row);
    },

    remove(row) {
      const list = listAround(row)!;
      const shown = shownIn(list);
      const at = shown.indexOf(row);
      if (at < 0 || shown.length <= minOf(list)) return;
      const hadFocus = hasFocus(row);
      const stays = !saved.isNew(row) && setDestroyed(row, true);
      lists.number(
        list,
        lists.rowsOf(list).filter((each) => stays || each !== row),
      );
      if (hadFocus) focusFirst([shown[at + 1], shown[at - 1], ...ownIn(list, buttonFor('add'))]);
      done(list, 'remove', row);
    },

    move(row, to) {
      if (!Number.isInteger(to)) throw mistake('a position to move the row to', to);
      const list = listAround(row)!;
      const shown = shownIn(list);
      const target = shown[Math.max(0, Math.min(to, shown.length - 1))];
      const rows = [...lists.rowsOf(list)];
      if (!shown.includes(row)) return;
      const focused = hasFocus(row) && focusedNear(row);
      const at = rows.indexOf(target!);
      rows.splice(at, 0, ...rows.splice(rows.indexOf(row), 1));
      // A drag-and-drop library has moved the row already, and then only the names are left to do.
      lists.number(list, rows);
      if (focused) {
        focusFirst([focused, ...ownIn(row, `${buttonFor('up')},${buttonFor('down')}`, list), row]);
      }
      done(list, 'move', row);
    },

    resize(name, count) {
      const list = lists.named(name);
      if (!list) return;
      if (!Number.isInteger(count) || count < 0) throw mistake('a number of rows', count);
      count = Math.min(count, maxOf(list));
      checkRowCount(nameOf(list), count);
      const template = templateOf(list);
      const rows = lists.byKey(list, lists.rowsOf(list)).slice(0, count);
      for (const row of rows) setDestroyed(row, false);
      while (template && rows.length < count) rows.push(newRow(template));
      lists.number(list, rows);
      saved.onLoad(list, rows);
      lists.announce(list);
      // `deserialize` may now mark a row as destroyed, and fires no event for it.
      if (list.querySelector(DESTROY)) queueMicrotask(() => lists.refresh(list));
    },
  };
}
