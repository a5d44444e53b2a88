// The lists of one form: finding them, and changing their rows.
import { nameParser, type NameOptions } from '../data/names.ts';
import {
  builtIn,
  descendants,
  idInputIn,
  invoke,
  isSameState,
  itemsOf,
  windowOf,
  type FormState,
} from '../form/surface.ts';
import { adoptStrays, append, arrange, savedFirst, type Layout } from './arrange.ts';
import { holdsKey, keysOf, type Keys } from './keys.ts';
import {
  dataNameOf,
  LIST,
  markedIn,
  nameOf,
  ownIn,
  ROW,
  rowsIn,
  templateOf,
  type List,
} from './markup.ts';
import { POSITION, refresh, setNumber } from './refresh.ts';

/** Options of `editRows`: how names are split, and this. */
export interface EditRowsOptions extends NameOptions {
  /**
   * Names the controls in which a server counts a list's rows: all of them (`total`), and those that
   * it has saved (`saved`). The saved rows have the first keys, and keep them when they are moved.
   */
  countFields?: (list: string) => { total?: string; saved?: string };
}

/** The `detail` of a `formwire:rows` event. */
export interface RowsChange {
  /** `set` is any change but those of one row: a record that is loaded, a draft, a revert or a reset. */
  action: 'add' | 'copy' | 'remove' | 'move' | 'set';
  row?: HTMLElement;
}

export interface Lists {
  /** The lists whose markup marks rows or a template. */
  all: () => List[];
  manages: (list: Element) => boolean;
  named: (name: string) => List | undefined;
  keysOf: (list: Element) => Keys;
  rowsOf: (list: Element) => HTMLElement[];
  idInputOf: (row: Element) => HTMLInputElement | undefined;
  idOf: (row: Element) => string | undefined;
  countField: (list: List, which: 'total' | 'saved') => HTMLInputElement | undefined;
  /** Gives a list these rows, under these keys. */
  lay: (list: List, layout: Layout) => void;
  /** Gives a list these rows, numbered from 0. */
  number: (list: List, rows: HTMLElement[]) => void;
  /** Gives a list one more row, at the cost of that row where the others are numbered already. */
  append: (list: List, row: HTMLElement) => void;
  /** Some rows of a list, in the order of their keys to come. */
  byKey: (list: List, rows: HTMLElement[]) => HTMLElement[];
  /** Brings a list's buttons, count and hidden rows up to date. */
  refresh: (list: List) => void;
  /** Fires `formwire:rows`: for an action on a row, or else if the rows are not as last announced. */
  announce: (list: List, change?: RowsChange) => void;
  /** Takes in what the page has done to the lists. */
  scan: () => void;
  /** Whether a list's rows may no longer be those of the markup. */
  isChanged: (list: List) => boolean;
}

/** `onFirstSight` gets each list before anything is done to it. */
export function listsOf(
  state: FormState,
  options: EditRowsOptions,
  onFirstSight?: (list: List, layout: Layout) => void,
): Lists {
  const { form } = state;
  const parse = nameParser(options);
  const pathOf = (name: string): string => parse(name).join('\0');
  const keysIn = (list: Element): Keys => keysOf(list as List, parse);
  const byName = new Map<string, List>();
  const known = new WeakMap<Element, HTMLElement[]>();
  const announced = new WeakMap<Element, HTMLElement[]>();
  const changed = new WeakSet<List>();
  /** The lists whose keys and positions are those that `number` would give. */
  const numbered = new WeakSet<List>();
  let isChanging = false;

  const fieldsets = (): List[] =>
    itemsOf(builtIn(form, 'elements')).filter((element) => element.matches(LIST)) as List[];

  function rowsOf(list: Element): HTMLElement[] {
    // Nothing observes a list that is outside its form.
    const isObserved = !list.isConnected || invoke(form, 'contains', list);
    return (isObserved && known.get(list)) || rowsIn(list as List);
  }

  const idInputOf = (row: Element): HTMLInputElement | undefined => idInputIn(row, ROW, parse);

  function countField(list: List, which: 'total' | 'saved'): HTMLInputElement | undefined {
    const name = options.countFields?.(nameOf(list))[which];
    return (name && (builtIn(form, 'elements').namedItem(name) as HTMLInputElement)) || undefined;
  }

  function refreshList(list: List, appended?: Element): void {
    const [keys, rows] = [keysIn(list), rowsOf(list)];
    refresh(list, keys, rows, appended);
    const totals = [countField(list, 'total') ?? [], markedIn(list, '[data-rows-count]')].flat();
    for (const control of totals) setNumber(control, rows.length);
    const keyHolders = ownIn<HTMLInputElement>(appended ?? list, '[type=hidden]', list).filter(
      (input) => input.closest(ROW) && holdsKey(input, list, keys),
    );
    for (const control of [...totals, ...keyHolders, countField(list, 'saved')]) {
      if (control) state.derived.add(control);
    }
  }

  const byKey = (list: List, rows: HTMLElement[]): HTMLElement[] =>
    savedFirst(rows, keysIn(list), Number(countField(list, 'saved')?.value) || 0);

  function take(list: List): void {
    const [keys, rows] = [keysIn(list), rowsIn(list)];
    if (!known.has(list)) {
      if (!nameOf(list) || !(rows.length || templateOf(list))) return;
      const layout = new Map(rows.map((row) => [row, keys.ofRow(row) ?? '']));
      const isInOrder =
        [...layout.values()].every((key, at) => !key || key === `${at}`) &&
        markedIn(list, POSITION).every(({ value }, at) => +value === at + 1);
      if (isInOrder) numbered.add(list);
      announced.set(list, rows);
      onFirstSight?.(list, layout);
    } else if (!isSameState(rows, known.get(list))) numbered.delete(list);
    known.set(list, rows);
    byName.set(pathOf(dataNameOf(list)), list);
    adoptStrays(list, keys);
    refreshList(list);
  }

  function announce(list: List, detail?: RowsChange): void {
    const rows = rowsOf(list);
    if (!detail && isSameState(rows, announced.get(list) ?? rows)) return;
    announced.set(list, rows);
    const { CustomEvent } = windowOf(list);
    const init = { bubbles: true, detail: detail ?? { action: 'set' } };
    list.dispatchEvent(new CustomEvent('formwire:rows', init));
  }

  /** Our own changes need no scan of the whole form, which keeps nested lists linear. */
  function change(work: () => void): void {
    state.flush();
    isChanging = true;
    try {
      work();
      state.flush();
    } finally {
      isChanging = false;
    }
  }

  function scan(): void {
    if (isChanging) return;
    const lists = fieldsets();
    change(() => {
      byName.clear();
      lists.forEach(take);
    });
    for (const list of lists) announce(list);
  }

  function lay(list: List, layout: Layout): void {
    const inner = (): List[] => descendants(list, LIST) as List[];
    change(() => {
      for (const each of inner()) byName.delete(pathOf(dataNameOf(each)));
      changed.add(list);
      arrange(list, keysIn(list), layout);
      [list, ...inner()].forEach(take);
      numbered.delete(list);
    });
  }

  /** With the wrong notation no name would be renumbered, and rows would overwrite each other. */
  function checkNames(list: List): void {
    const row = templateOf(list)?.content.querySelector(ROW);
    const names = (row ? [row, ...descendants(row)] : []).flatMap(
      (each) => each.getAttribute('name') ?? [],
    );
    const [keys, own] = [keysIn(list), nameOf(list)];
    if (!names.length || names.some((name) => name === own || keys.inName(name) !== undefined)) {
      return;
    }
    throw new TypeError(
      `Expected the rows of the fieldset "${own}" to be named under it, but found "${names[0]}". Mend the name, or pass the form's notation or preset.`,
    );
  }

  function setPosition(list: List, row: Element, at: number): void {
    for (const control of markedIn(row, POSITION, list)) setNumber(control, at + 1);
  }

  function number(list: List, rows: HTMLElement[]): void {
    checkNames(list);
    const keys = new Map(byKey(list, rows).map((row, at) => [row, `${at}`]));
    lay(list, new Map(rows.map((row) => [row, keys.get(row)!])));
    rows.forEach((row, at) => setPosition(list, row, at));
    numbered.add(list);
  }

  fieldsets().forEach(checkNames);

  return {
    all: () => fieldsets().filter((list) => known.has(list)),
    manages: (list) => known.has(list),
    named(name) {
      state.flush();
      return byName.get(pathOf(name));
    },
    keysOf: keysIn,
    rowsOf,
    idInputOf,
    idOf: (row) => idInputOf(row)?.value || undefined,
    countField,
    lay,
    number,
    append(list, row) {
      state.flush();
      const rows = rowsOf(list);
      const last = rows[rows.length - 1];
      if (!last || !numbered.has(list)) return number(list, [...rows, row]);
      checkNames(list);
      change(() => {
        changed.add(list);
        append(list, keysIn(list), last, row, `${rows.length}`);
        known.set(list, [...rows, row]);
        (descendants(row, LIST) as List[]).forEach(take);
        setPosition(list, row, rows.length);
        refreshList(list, row);
      });
    },
    byKey,
    refresh: (list) => refreshList(list),
    announce,
    scan,
    isChanged: (list) => changed.has(list),
  };
}
