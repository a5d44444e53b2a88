// The key of a row, as its names and ids spell it.
import type { NameParser } from '../data/names.ts';
import { rowNamesOf, type RowNames } from '../form/surface.ts';
import { listAround, nameOf, type List } from './markup.ts';

export interface Keys extends RowNames {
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
  const label = [...parse(listName)].pop()!.toLowerCase();

  return {
    ...rowNamesOf(listName, parse),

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
