import { resize } from './actions.ts';
import { DESTROY } from './destroy.ts';
import type { Editor, Row } from './editors.ts';
import type { Lists } from './lists.ts';
import { nameOf, newRow, rowsOf, templateOf } from './markup.ts';

/** A form's lists, as data and formwire/state see them: by name. */
export function editorOf(lists: Lists): Editor {
  return {
    rowsIn(list) {
      const layout = lists.layoutOf(list);
      return (
        layout && [
          nameOf(list),
          [...layout].map(([from, key]) => ({ key, from, id: lists.idOf(from) })),
        ]
      );
    },
    setRows(name, rows) {
      const list = lists.named(name);
      if (!list) return false;
      const [present, template] = [rowsOf(list), templateOf(list)];
      const byId = new Map(present.map((row) => [lists.idOf(row), row]));
      const find = ({ from, id }: Row): HTMLElement | null | undefined =>
        typeof from !== 'number' ? from : id ? byId.get(id) : present[from];
      const layout = rows.flatMap((wanted) => {
        const row = find(wanted) ?? (template && newRow(template));
        return row ? [[row, wanted.key] as const] : [];
      });
      lists.lay(list, new Map(layout));
      return true;
    },
    resize(name, count) {
      const list = lists.named(name);
      if (list) resize(lists, list, count);
      // `deserialize` may now mark a row as destroyed, and fires no event for it.
      if (list?.querySelector(DESTROY)) queueMicrotask(() => lists.refresh(list));
    },
  };
}
