// Putting rows in a list, in an order and under their keys.
import { isIndex } from '../data/names.ts';
import type { Keys } from './keys.ts';
import { ownIn, rowsIn, ROW, templateOf, type List } from './markup.ts';
import { release } from './rename.ts';

/** Rows in tree order, each with its key. */
export type Layout = Map<HTMLElement, string>;

/** The parent of each list's rows, for when it has neither a row nor a template left. */
const parents = new WeakMap<List, Element>();

/** Unlike inserting, `moveBefore` keeps what is live in a row: a frame, a video, the focus. */
function putAfter(previous: ChildNode, row: Element): void {
  const parent = previous.parentElement as Element & { moveBefore?: Element['insertBefore'] };
  if (row.isConnected && parent.moveBefore) parent.moveBefore(row, previous.nextSibling);
  else previous.after(row);
}

/** Makes a list have just these rows. One that stays where it is, under its key, is not touched. */
export function arrange(list: List, keys: Keys, layout: Layout): void {
  const before = rowsIn(list);
  const start = list.ownerDocument.createTextNode('');
  const first = before[0] ?? templateOf(list);
  if (first) first.before(start);
  else (parents.get(list) ?? list).append(start);
  parents.set(list, start.parentElement!);
  for (const row of before) if (!layout.has(row)) row.remove();

  const renames = [...layout].flatMap(([row, key]) =>
    row.parentNode && (keys.ofRow(row) || key) === key ? [] : release(row, list, keys, key),
  );
  const waiting = new Set(before.filter((row) => layout.has(row)));
  const queue = waiting.values();
  let next = queue.next().value;
  let previous: ChildNode = start;
  for (const row of layout.keys()) {
    waiting.delete(row);
    if (row === next) next = queue.next().value;
    else putAfter(previous, row);
    previous = row;
  }
  start.remove();
  for (const rename of renames) rename();
}

/** Puts a new row after the `last`, and leaves all others as they are. */
export function append(list: List, keys: Keys, last: Element, row: Element, key: string): void {
  const rename = release(row, list, keys, key);
  last.after(row);
  rename();
}

/** Rows in the order of their keys to come: those with one of the first `saved` keys, then the others. */
export function savedFirst(rows: HTMLElement[], keys: Keys, saved: number): HTMLElement[] {
  const ranked = rows.map((row) => {
    const key = (saved > 0 && row.parentNode && keys.ofRow(row)) || '';
    return { row, rank: isIndex(key) ? Math.min(+key, saved) : saved };
  });
  return ranked.sort((a, b) => a.rank - b.rank).map(({ row }) => row);
}

/** Rails renders a row's hidden id after the row. It is put inside, so that it goes where the row does. */
export function adoptStrays(list: List, keys: Keys): void {
  const strays = ownIn<HTMLInputElement>(list, '[type=hidden]').filter(
    (input) => !list.contains(input.closest(ROW)) && keys.inName(input.name),
  );
  const rows = new Map((strays.length ? rowsIn(list) : []).map((row) => [keys.ofRow(row), row]));
  for (const input of strays) rows.get(keys.inName(input.name))?.append(input);
}
