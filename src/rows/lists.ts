// The lists of one form: finding them, and changing their rows.
import { isOwnId, nameParser, type NameOptions } from '../data/names.ts';
import { builtIn, descendants, itemsOf, windowOf } from '../form/dom.ts';
import { adoptStrays, arrange, savedFirst, type Layout } from './arrange.ts';
import { isDestroyed, setDestroyed } from './destroy.ts';
import { keysOf } from './keys.ts';
import {
  listAround,
  ownIn,
  LIST,
  nameOf,
  ROW,
  markedIn,
  rowsOf,
  templateOf,
  type List,
} from './markup.ts';
import { refresh, setNumber } from './refresh.ts';

/** Options of `editRows`: how names are split, and this. */
export interface EditRowsOptions extends NameOptions {
  /**
   * Names the controls in which a server counts a list's rows: all of them (`total`), and those that
   * it has saved (`saved`). The saved rows have the first keys, and keep them when they are moved.
   */
  countFields?: (list: string) => { total?: string; saved?: string };
}

export interface Lists {
  named: (name: string) => List | undefined;
  /** `undefined` for a list whose markup marks no row and no template. */
  layoutOf: (list: List) => Layout | undefined;
  /** The id of the record in a row, if it has one. */
  idOf: (row: Element) => string | undefined;
  /** Gives a list these rows, under these keys. */
  lay: (list: List, layout: Layout) => void;
  /** Gives a list these rows, numbered from 0. */
  number: (list: List, rows: HTMLElement[]) => void;
  /** A list's rows, in the order of their keys. */
  byKey: (list: List) => HTMLElement[];
  /** Brings a list's buttons, count and hidden rows up to date. */
  refresh: (list: List) => void;
  /** Gives each list the rows that it had when it was first seen. */
  reset: () => void;
  /** The lists whose rows may no longer be those of the markup. */
  changed: () => List[];
  stop: () => void;
}

/** What a reset brings back. By itself it would leave a hidden input as it is. */
interface FirstSeen {
  layout: Layout;
  destroyed: Set<Element>;
  hidden: [input: HTMLInputElement, value: string][];
}

export function listsOf(form: HTMLFormElement, options: EditRowsOptions): Lists {
  const parse = nameParser(options);
  const pathOf = (name: string): string => parse(name).join('\0');
  const byName = new Map<string, List>();
  const firstSeen = new WeakMap<List, FirstSeen>();
  const changed = new WeakSet<List>();
  const observer = new (windowOf(form).MutationObserver)(scan);

  const all = (): List[] =>
    itemsOf(builtIn(form, 'elements')).filter((element) => element.matches(LIST)) as List[];

  function countField(list: List, which: 'total' | 'saved'): HTMLInputElement | undefined {
    const name = options.countFields?.(list.name)[which];
    return (name && (builtIn(form, 'elements').namedItem(name) as HTMLInputElement)) || undefined;
  }

  const refreshList = (list: List): void => refresh(list, countField(list, 'total'));

  function inKeyOrder(list: List, rows: HTMLElement[]): HTMLElement[] {
    return savedFirst(rows, keysOf(list, parse), Number(countField(list, 'saved')?.value) || 0);
  }

  function layoutOf(list: List): Layout | undefined {
    const keys = keysOf(list, parse);
    const rows = rowsOf(list);
    if (!rows.length && !firstSeen.has(list) && !templateOf(list)) return;
    return new Map(rows.map((row) => [row, keys.ofRow(row) ?? '']));
  }

  function take(list: List): void {
    if (!firstSeen.has(list)) {
      const layout = layoutOf(list);
      if (!layout) return;
      const destroyed = new Set([...layout.keys()].filter(isDestroyed));
      const inputs = ownIn<HTMLInputElement>(list, '[type=hidden]');
      firstSeen.set(list, {
        layout,
        destroyed,
        hidden: inputs.map((input) => [input, input.value]),
      });
    }
    byName.set(pathOf(nameOf(list)), list);
    adoptStrays(list, keysOf(list, parse));
    refreshList(list);
  }

  function scan(): void {
    byName.clear();
    all().forEach(take);
    observer.takeRecords();
  }

  /** Our own changes need no scan of the whole form, which keeps nested lists linear. */
  function lay(list: List, layout: Layout): void {
    if (observer.takeRecords().length) scan();
    const inner = (): List[] => descendants(list, LIST) as List[];
    for (const each of inner()) byName.delete(pathOf(nameOf(each)));
    changed.add(list);
    arrange(list, keysOf(list, parse), layout);
    [list, ...inner()].forEach(take);
    observer.takeRecords();
  }

  /** With the wrong notation no name would be renumbered, and rows would overwrite each other. */
  function checkNames(list: List): void {
    const row = templateOf(list)?.content.querySelector(ROW);
    const names = (row ? [row, ...descendants(row)] : []).flatMap(
      (each) => each.getAttribute('name') ?? [],
    );
    const keys = keysOf(list, parse);
    if (
      !names.length ||
      names.some((name) => name === list.name || keys.inName(name) !== undefined)
    ) {
      return;
    }
    throw new TypeError(
      `Expected the rows of the fieldset "${list.name}" to be named under it, but found "${names[0]}". Mend the name, or pass the form's notation or preset.`,
    );
  }

  all().forEach(checkNames);
  scan();
  observer.observe(form, { childList: true, subtree: true });

  return {
    named(name) {
      if (observer.takeRecords().length) scan();
      return byName.get(pathOf(name));
    },
    layoutOf,
    idOf(row) {
      const inputs = ownIn<HTMLInputElement>(row, '[type=hidden]', listAround(row)!);
      return inputs.find(({ name }) => isOwnId([...parse(name)].pop()))?.value || undefined;
    },
    lay,
    number(list, rows) {
      checkNames(list);
      const keys = new Map(inKeyOrder(list, rows).map((row, at) => [row, `${at}`]));
      lay(list, new Map(rows.map((row) => [row, keys.get(row)!])));
      rows.forEach((row, at) => {
        for (const control of markedIn(row, '[data-rows-position]', list)) {
          setNumber(control, at + 1);
        }
      });
    },
    byKey: (list) => inKeyOrder(list, rowsOf(list)),
    refresh: refreshList,
    reset() {
      // A row that comes back brings its own lists.
      const lists = new Set(all());
      for (const list of lists) {
        const first = firstSeen.get(list);
        if (!first) continue;
        lay(list, first.layout);
        for (const row of first.layout.keys()) setDestroyed(row, first.destroyed.has(row));
        for (const [input, value] of first.hidden) input.value = value;
        for (const inner of descendants(list, LIST)) lists.add(inner as List);
      }
      scan();
    },
    changed: () => all().filter((list) => changed.has(list)),
    stop: () => observer.disconnect(),
  };
}
