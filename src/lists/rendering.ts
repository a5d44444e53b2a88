// What a page has rendered of its lists. The form sends that, and it may lag behind the keys.
import type { NameParser } from '../data/names.ts';
import {
  builtIn,
  descendants,
  isSameState,
  rowNamesOf,
  type RowName,
  type RowNames,
} from '../form/surface.ts';
import type { KeyedList, KeyedLists, KeyedRow, Scope } from './keyed.ts';

export const KEYED_ROW = '[data-row-key]';

export interface RenderedList {
  /** It stands for the list, and is never in the page. */
  readonly fieldset: HTMLFieldSetElement;
  rows: KeyedRow[];
}

export interface Rendering {
  /** A list as it was last in the form. */
  of: (list: KeyedList) => RenderedList;
  listOf: (fieldset: Element) => KeyedList | undefined;
  rowOf: (element: Element) => KeyedRow | undefined;
  /** The last element that a row had. */
  elementOf: (row: object) => HTMLElement | undefined;
  namesIn: (list: KeyedList) => RowNames;
  rowNameOf: (row: KeyedRow) => RowName;
  /** The lists of a scope that are part of the form. One whose rows are all unrendered is not. */
  listsOf: (scope: Scope) => KeyedList[];
  /** All of those, outermost first. */
  all: (scope?: Scope) => KeyedList[];
  isUpToDate: (list: KeyedList) => boolean;
  /** Looks at the form. It gives each row that has a new element, with the last one. */
  scan: () => [row: KeyedRow, last: HTMLElement | undefined][];
}

export function renderingOf(
  form: HTMLFormElement,
  lists: KeyedLists,
  parse: NameParser,
  report: (error: unknown) => void,
): Rendering {
  const rendered = new WeakMap<KeyedList, RenderedList>();
  const listOfFieldset = new WeakMap<Element, KeyedList>();
  const elements = new WeakMap<object, HTMLElement>();
  const rowOfElement = new WeakMap<Element, KeyedRow>();

  const namesIn = (list: KeyedList): RowNames => rowNamesOf(of(list).fieldset.name, parse);

  /** A row with no named control goes by its position. */
  function rowNameOf(row: KeyedRow): RowName {
    const { fieldset, rows } = of(row.list);
    const element = elements.get(row);
    const found = element && namesIn(row.list).rowNameOf(element);
    if (found?.key) return found;
    const key = `${Math.max(0, rows.indexOf(row))}`;
    const prefix = lists.nameIn(fieldset.name, [key]);
    return { key, step: prefix.slice(fieldset.name.length), prefix };
  }

  const nameOf = ({ outer, steps }: KeyedList): string =>
    lists.nameIn(outer ? rowNameOf(outer).prefix : '', steps);

  function of(list: KeyedList): RenderedList {
    if (!rendered.has(list)) {
      const fieldset = builtIn(form, 'ownerDocument').createElement('fieldset');
      fieldset.name = nameOf(list);
      fieldset.dataset.rows = '';
      listOfFieldset.set(fieldset, list);
      rendered.set(list, { fieldset, rows: [] });
    }
    return rendered.get(list)!;
  }

  const listsOf: Rendering['listsOf'] = (scope) =>
    [...scope.lists.values()].filter((list) => of(list).rows.length || !list.rows.length);

  const all: Rendering['all'] = (scope = lists) =>
    listsOf(scope).flatMap((list) => [list, ...of(list).rows.flatMap((row) => all(row))]);

  function scan(): ReturnType<Rendering['scan']> {
    const found = descendants(form, KEYED_ROW) as HTMLElement[];
    const positions = new Map(found.map((element, at) => [element.dataset.rowKey, at]));
    const arrived: ReturnType<Rendering['scan']> = [];

    function take(row: KeyedRow): void {
      const [element, last] = [found[positions.get(row.key)!]!, elements.get(row)];
      if (element === last) return;
      if (rowOfElement.has(element) && rowOfElement.get(element) !== row) {
        const message = `A row of "${nameOf(row.list)}" has another row's element, and so its values. Give each element its row's key as its own.`;
        report(new TypeError(message));
      }
      elements.set(row, element);
      rowOfElement.set(element, row);
      arrived.push([row, last]);
    }

    function visit(scope: Scope): void {
      for (const list of scope.lists.values()) {
        const own = of(list);
        own.fieldset.name = nameOf(list);
        // A row that is removed may linger, as it does while it fades out.
        own.rows = [...new Set([...list.rows, ...own.rows])]
          .filter(({ key }) => positions.has(key))
          .sort((a, b) => positions.get(a.key)! - positions.get(b.key)!);
        own.rows.forEach(take);
        own.rows.forEach(visit);
      }
    }
    visit(lists);
    return arrived;
  }

  return {
    of,
    listOf: (fieldset) => listOfFieldset.get(fieldset),
    rowOf: (element) => rowOfElement.get(element),
    elementOf: (row) => elements.get(row),
    namesIn,
    rowNameOf,
    listsOf,
    all,
    isUpToDate: (list) => isSameState(of(list).rows, list.rows),
    scan,
  };
}
