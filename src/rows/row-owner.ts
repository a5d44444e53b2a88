import { fireEdit, type RowHandle, type RowOwner } from '../form/surface.ts';
import type { RowActions } from './actions.ts';
import { isDestroyed, setDestroyed } from './destroy.ts';
import type { Lists } from './lists.ts';
import { listAround, nameOf, newRow, ROW, templateOf, type List } from './markup.ts';
import type { SavedRows } from './saved-rows.ts';

const elementOf = (row: RowHandle): HTMLElement => row as HTMLElement;

/** A form's lists, as the rest of formwire sees them. A row's handle is its element. */
export function rowOwner(lists: Lists, saved: SavedRows, { resize }: RowActions): RowOwner {
  return {
    manages: lists.manages,
    named: lists.named,
    detachedListsOf: () => [],
    nameOf,
    rowsOf: lists.rowsOf,
    rowAround: (element) => element.closest(ROW) ?? undefined,
    elementOf,
    rowNameOf: (row, list) => lists.keysOf(list).rowNameOf(elementOf(row)),
    rename: (list, name, key) => lists.keysOf(list).nameWith(name, key),
    idOf: (row) => lists.idOf(elementOf(row)),
    isDestroyed: (row) => isDestroyed(elementOf(row)),
    resize,

    revive(innermost) {
      for (
        let row: Element | null = elementOf(innermost), list;
        row && (list = listAround(row));
        row = list.closest(ROW)
      ) {
        if (!isDestroyed(row)) continue;
        setDestroyed(row, false);
        lists.refresh(list);
        lists.announce(list, { action: 'set' });
        fireEdit(list);
      }
    },

    newRow(list) {
      const template = templateOf(list as List);
      const row = template && newRow(template);
      if (row) saved.onAdd(row);
      return row;
    },

    setRows(element, handles, keys) {
      const [list, rows] = [element as List, handles.map(elementOf)];
      const leaving = keys ? saved.destroyLeaving(list, rows) : [];
      if (keys) lists.lay(list, new Map(rows.map((row, at) => [row, keys[at]!])));
      if (!keys || leaving.length) lists.number(list, [...rows, ...leaving]);
      lists.announce(list);
    },
  };
}
