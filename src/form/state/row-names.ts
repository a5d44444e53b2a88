// The key of a row, as its names spell it.
import { isIndex, isOwnId, type NameParser } from '../../data/names.ts';
import { descendants } from '../dom.ts';
import type { RowName } from './row-owner.ts';

export interface RowNames {
  /** The key in a name: blank for `[]`, and `undefined` if the name is in no row of the list. */
  inName(name: string | null): string | undefined;
  ofRow(row: Element): string | undefined;
  rowNameOf(row: Element): RowName;
  nameWith(name: string, key: string): string;
}

/** The hidden input that has the id of a row's record. `selector` finds rows. */
export const idInputIn = (
  row: Element,
  selector: string,
  parse: NameParser,
): HTMLInputElement | undefined =>
  (descendants(row, '[type=hidden]') as HTMLInputElement[]).find(
    (input) => input.closest(selector) === row && isOwnId([...parse(input.name)].pop()),
  );

export function rowNamesOf(listName: string, parse: NameParser): RowNames {
  const base = parse(listName);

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
  };
}
