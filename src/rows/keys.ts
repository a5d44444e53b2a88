// The key of a row, as its names and ids spell it.
import { isIndex, type NameParser } from '../data/names.ts';
import { descendants } from '../form/dom.ts';
import { listAround, type List } from './markup.ts';

export interface Keys {
  /** The key in a name: blank for `[]`, and `undefined` if the name is in no row of the list. */
  inName(name: string | null): string | undefined;
  ofRow(row: Element): string | undefined;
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
  const listName = list.name.replace(/\[]$/, '');
  const base = parse(listName);
  const label = base[base.length - 1]!.toLowerCase();

  function inName(name: string | null): string | undefined {
    const path = name ? parse(name) : [];
    // The template of an inner list may have the key of any outer row.
    return base.every((step, at) => step === path[at] || isIndex(step))
      ? path[base.length]
      : undefined;
  }

  return {
    inName,

    ofRow(row) {
      for (const element of [row, ...descendants(row, '[name]')]) {
        const key = inName(element.getAttribute('name'));
        if (key !== undefined) return key;
      }
    },

    nameWith(name, key) {
      const from = inName(name);
      if (from === undefined) return name;
      const steps = parse(name).slice(0, base.length);
      const stepsEnd = steps.reduce((at, step) => name.indexOf(step, at) + step.length, 0);
      const rest = name.slice(stepsEnd + +listName.endsWith(']'));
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
