// The key of a row, as its names and ids spell it.
import { isIndex, type NameParser } from '../data/names.ts';
import { descendants, type RowName } from '../form/surface.ts';
import { listAround, nameOf, type List } from './markup.ts';

export interface Keys {
  /** The key in a name: blank for `[]`, and `undefined` if the name is in no row of the list. */
  inName(name: string | null): string | undefined;
  ofRow(row: Element): string | undefined;
  rowNameOf(row: Element): RowName;
  nameWith(name: string, key: string): string;
  idWith(id: string, from: string, to: string): string;
}

/** Where a key stands in an id, and is no part of a longer number. */
function placesOf(key: string, id: string): number[] {
  const places: number[] = [];
  for (let at = -1; key && (at = id.indexOf(key, at + 1)) >= 0;) {
    if (!/\d/.test(`${id[at - 1]}${id[at + key.length]}`)) places.push(at);
  }
  return places;
}

export function keysOf(list: List, parse: NameParser): Keys {
  const listName = nameOf(list);
  const base = parse(listName);
  const label = base[base.length - 1]!.toLowerCase();

  function inName(name: string | null): string | undefined {
    const path = name ? parse(name) : [];
    // The template of an inner list may have the key of any outer row.
    return base.every((step, at) => step === path[at] || isIndex(step))
      ? path[base.length]
      : undefined;
  }

  /** Where the list's own name ends in a name under it. */
  function endOfList(name: string): number {
    const steps = parse(name).slice(0, base.length);
    const end = steps.reduce((at, step) => name.indexOf(step, at) + step.length, 0);
    return end + +listName.endsWith(']');
  }

  const firstNameIn = (row: Element): string | undefined =>
    [row, ...descendants(row, '[name],[data-rows]')]
      .map((element) => element.getAttribute('name') || element.getAttribute('data-rows') || '')
      .find((name) => inName(name) !== undefined);

  return {
    inName,

    ofRow: (row) => inName(firstNameIn(row) ?? null),

    rowNameOf(row) {
      const name = firstNameIn(row);
      if (!name) return { key: '', step: '', prefix: listName };
      const [key, start] = [inName(name)!, endOfList(name)];
      const keyEnd = key ? name.indexOf(key, start) + key.length : start + 1;
      const end = keyEnd + +(name[keyEnd] === ']');
      return { key, step: name.slice(start, end), prefix: name.slice(0, end) };
    },

    nameWith(name, key) {
      const from = inName(name);
      if (from === undefined) return name;
      const rest = name.slice(endOfList(name));
      return listName + (from ? rest.replace(from, () => key) : rest);
    },

    idWith(id, from, to) {
      const places = placesOf(from, id);
      const followsLabel = (at: number): boolean =>
        id
          .slice(0, at)
          .replace(/[\W_]+$/, '')
          .toLowerCase()
          .endsWith(label);
      const at = places.find(followsLabel) ?? (listAround(list) ? places.pop() : places[0]);
      return at === undefined ? id : id.slice(0, at) + to + id.slice(at + from.length);
    },
  };
}

/** Whether a control is a hidden input such as `Lines.Index`, which tells the server a row's key. */
export function holdsKey({ type, name }: HTMLInputElement, list: List, keys: Keys): boolean {
  return (
    type === 'hidden' &&
    name !== nameOf(list) &&
    name.startsWith(nameOf(list)) &&
    keys.inName(name) === undefined
  );
}
