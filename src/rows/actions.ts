// What can be done to rows.
import { mistake } from '../data/arguments.ts';
import { FormwireError } from '../errors.ts';
import { fireEdit } from '../form/write/apply/notify.ts';
import { isDestroyed, setDestroyed } from './destroy.ts';
import { focusedNear, focusFirst, hasFocus } from './focus.ts';
import type { Lists } from './lists.ts';
import {
  buttonFor,
  listAround,
  maxOf,
  minOf,
  newRow,
  ownIn,
  rowsOf,
  templateOf,
  type List,
} from './markup.ts';

const MAX_ROWS = 10_000;

export const shownIn = (list: List): HTMLElement[] =>
  rowsOf(list).filter((row) => !isDestroyed(row));

export function add(lists: Lists, list: List): HTMLElement | undefined {
  const template = templateOf(list);
  if (!template) {
    throw mistake(`the list "${list.name}" to have a template with a data-row`, template);
  }
  if (shownIn(list).length >= maxOf(list)) return;
  const row = newRow(template);
  lists.number(list, [...rowsOf(list), row]);
  fireEdit(list);
  return row;
}

export function remove(lists: Lists, row: HTMLElement): void {
  const list = listAround(row)!;
  const shown = shownIn(list);
  const at = shown.indexOf(row);
  if (at < 0 || shown.length <= minOf(list)) return;
  const hadFocus = hasFocus(row);
  const stays = setDestroyed(row, true);
  lists.number(
    list,
    rowsOf(list).filter((each) => stays || each !== row),
  );
  if (hadFocus) focusFirst([shown[at + 1], shown[at - 1], ...ownIn(list, buttonFor('add'))]);
  fireEdit(list);
}

/** `to` counts the rows that are shown. */
export function move(lists: Lists, row: HTMLElement, to: number): void {
  if (!Number.isInteger(to)) throw mistake('a position to move the row to', to);
  const list = listAround(row)!;
  const shown = shownIn(list);
  const target = shown[Math.max(0, Math.min(to, shown.length - 1))];
  const rows = rowsOf(list);
  if (!shown.includes(row)) return;
  const focused = hasFocus(row) && focusedNear(row);
  const at = rows.indexOf(target!);
  rows.splice(at, 0, ...rows.splice(rows.indexOf(row), 1));
  // A drag-and-drop library has moved the row already, and then only the names are left to do.
  lists.number(list, rows);
  if (focused) {
    focusFirst([focused, ...ownIn(row, `${buttonFor('up')},${buttonFor('down')}`, list), row]);
  }
  fireEdit(list);
}

/** The data that follows says which rows are destroyed, so none is until then. */
export function resize(lists: Lists, list: List, count: number): void {
  if (!Number.isInteger(count) || count < 0) throw mistake('a number of rows', count);
  count = Math.min(count, maxOf(list));
  if (count > MAX_ROWS) {
    const message = `"${list.name}" would have ${count} rows, and the most is ${MAX_ROWS}.`;
    throw new FormwireError('too-large', message, { field: list.name });
  }
  const template = templateOf(list);
  const rows = lists.byKey(list).slice(0, count);
  for (const row of rows) setDestroyed(row, false);
  while (template && rows.length < count) rows.push(newRow(template));
  lists.number(list, rows);
}
