// What a reset brings back. By itself it would leave the rows, and each hidden input, as they are.
import { descendants } from '../form/surface.ts';
import type { Layout } from './arrange.ts';
import { isDestroyed, setDestroyed } from './destroy.ts';
import type { Lists } from './lists.ts';
import { LIST, ownIn, type List } from './markup.ts';
import type { SavedRows } from './saved-rows.ts';

interface FirstRows {
  layout: Layout;
  destroyed: Set<Element>;
  hidden: [input: HTMLInputElement, value: string][];
}

export interface Resetter {
  remember: (list: List, layout: Layout) => void;
  /** Gives each list the rows that it had when it was first seen. */
  reset: (lists: Lists, saved: SavedRows) => void;
}

export function resetter(): Resetter {
  const first = new WeakMap<List, FirstRows>();
  return {
    remember(list, layout) {
      const inputs = ownIn<HTMLInputElement>(list, '[type=hidden]');
      first.set(list, {
        layout,
        destroyed: new Set([...layout.keys()].filter(isDestroyed)),
        hidden: inputs.map((input) => [input, input.value]),
      });
    },

    reset(lists, saved) {
      const all = new Set(lists.all());
      for (const list of all) {
        const { layout, destroyed, hidden } = first.get(list)!;
        const rows = [...layout.keys()];
        const leaving = saved.destroyLeaving(list, rows);
        const ids = rows.map((row) => [lists.idInputOf(row), saved.savedIdOf(row)] as const);
        lists.lay(list, layout);
        for (const row of rows) setDestroyed(row, destroyed.has(row));
        for (const [input, value] of hidden) input.value = value;
        // A save may have deleted a row's record, or made one for it.
        for (const [input, id] of ids) if (input && id !== undefined) input.value = id;
        if (leaving.length) lists.number(list, [...rows, ...leaving]);
        // A row that comes back brings its own lists.
        for (const inner of descendants(list, LIST)) {
          if (lists.manages(inner)) all.add(inner as List);
        }
      }
      lists.scan();
    },
  };
}
