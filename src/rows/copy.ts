// Giving a new row the values of another.
import { append } from '../data/append.ts';
import { descendants, itemsOf } from '../form/surface.ts';
import { DESTROY, shownOf } from './destroy.ts';
import type { Lists } from './lists.ts';
import { LIST, listAround, newRow, ownIn, ROW, templateOf, type List } from './markup.ts';
import { INDEX, POSITION } from './refresh.ts';

type Control = HTMLInputElement & Partial<Pick<HTMLSelectElement, 'options'>>;

/** A row's own controls, by their names in it. Those that tell the row from others are left out. */
function controlsOf(lists: Lists, row: Element): Map<string, Control[]> {
  const list = listAround(row)!;
  const { prefix } = lists.keysOf(list).rowNameOf(row);
  const id = lists.idInputOf(row);
  const controls = new Map<string, Control[]>();
  for (const control of [row, ...ownIn(row, '[name]:not(fieldset,button)', list)]) {
    const name = control.getAttribute('name');
    const mark = control.closest(`${DESTROY},${POSITION},${INDEX},${ROW}`);
    if (name?.startsWith(prefix) && control !== id && mark === row) {
      append(controls, name.slice(prefix.length), control as Control);
    }
  }
  return controls;
}

function copyValue(from: Control, to: Control): void {
  if (from.localName === 'select' && to.options) {
    // Its options may have come from a server.
    to.replaceChildren(...[...from.children].map((child) => child.cloneNode(true)));
    itemsOf(from.options!).forEach(({ selected }, at) => (to.options![at]!.selected = selected));
  } else if (from.type === 'file') to.files = from.files;
  else if (/checkbox|radio/.test(from.type) || (from.localName !== 'input' && 'checked' in from)) {
    to.checked = from.checked;
  } else to.value = from.value;
}

/** Both rows are in the page. The lists inside get as many rows as the original's show. */
export function copyValues(lists: Lists, from: Element, to: Element): void {
  const sources = controlsOf(lists, from);
  for (const [name, controls] of controlsOf(lists, to)) {
    sources.get(name)?.forEach((source, at) => controls[at] && copyValue(source, controls[at]));
  }
  const innerOf = (row: Element): List[] =>
    descendants(row, LIST).filter((inner) => inner.closest(ROW) === row) as List[];
  const originals = innerOf(from);
  innerOf(to).forEach((inner, at) => {
    const [original, template] = [originals[at], templateOf(inner)];
    if (!original || !template) return;
    const rows = shownOf(original, lists.rowsOf(original));
    const copies = rows.map(() => newRow(template));
    lists.number(inner, copies);
    rows.forEach((row, index) => copyValues(lists, row, copies[index]!));
  });
}
