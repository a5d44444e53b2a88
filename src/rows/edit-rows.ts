import { mistake } from '../data/arguments.ts';
import {
  checkForm,
  onAbort,
  ownerOf,
  setOwner,
  tell,
  watchForm,
  wired,
  type Watcher,
} from '../form/surface.ts';
import { rowActions } from './actions.ts';
import { wireButtons } from './buttons.ts';
import { DESTROY } from './destroy.ts';
import { resetter, type Resetter } from './first-rows.ts';
import { listsOf, type EditRowsOptions, type RowsChange } from './lists.ts';
import { listAround, ROW } from './markup.ts';
import { optOutOnLeaving } from './restoration.ts';
import { rowOwner } from './row-owner.ts';
import { savedRows } from './saved-rows.ts';

export type { EditRowsOptions, RowsChange };

/** What {@link editRows} returns. */
export interface RowsEditor {
  /**
   * Gives a list this many rows, up to its `data-rows-max`, and fires no `input`. It is made to be
   * passed as `rows`, so a name that is no list's is ignored.
   *
   * @throws `FormwireError` with the code `too-large` for more than 10,000 rows.
   */
  resize: (name: string, count: number) => void;
  /** Adds a row at the end and returns it, unless the list is at its `data-rows-max`. */
  add: (name: string) => HTMLElement | undefined;
  /** Adds a row with the same values and no id after this one, and returns it, unless the list is full. */
  copy: (row: Element) => HTMLElement | undefined;
  /** Removes the row that an element is or is in, unless its list is at its `data-rows-min`. */
  remove: (row: Element) => void;
  /** Moves a row to a position, from 0, among the rows that are shown. */
  move: (row: Element, to: number) => void;
  stop: () => void;
}

/**
 * Brings each `fieldset[data-rows]` of a form to life, nested ones and later ones too. Its buttons
 * add, copy, remove and move rows, and names, ids, labels and error slots follow their row. After any
 * change of rows, `formwire:rows` bubbles from the list.
 *
 * @throws `TypeError` for a wrong form or option, and for a template whose names are not under its list's.
 * @example
 * const rows = editRows(form);
 * await fill(form, invoice, { rows: rows.resize });
 */
export function editRows(form: HTMLFormElement, options: EditRowsOptions = {}): RowsEditor {
  checkForm(form);
  return startRows(form, options, resetter());
}

/** With no `resetter`, a reset of the form is the caller's to handle. */
export const startRows = (
  form: HTMLFormElement,
  options: EditRowsOptions,
  resetter?: Resetter,
): RowsEditor =>
  wired(undefined, (signal, stop) => ({ ...rowsEditor(form, options, signal, resetter), stop }));

function rowsEditor(
  form: HTMLFormElement,
  options: EditRowsOptions,
  signal: AbortSignal,
  resetter?: Resetter,
): Omit<RowsEditor, 'stop'> {
  const watcher: Watcher = {};
  const state = watchForm(form, signal, watcher);
  const lists = listsOf(state, options, resetter?.remember);
  const saved = savedRows(state, lists);
  const actions = rowActions(lists, saved);
  const owner = rowOwner(lists, saved, actions);

  const isOurs = (element: Element): boolean => {
    const list = listAround(element);
    return !!list && ownerOf(list) === form;
  };

  function rowAt(element: Element): HTMLElement {
    const row = (element as Partial<Element> | null)?.closest?.<HTMLElement>(ROW);
    if (!row || !isOurs(row)) throw mistake('a row of this form', element);
    state.flush();
    return row;
  }

  const afterStart: (undefined | (() => void))[] = [];
  tell(state, (other) => afterStart.push(other.onRowsStart?.()));
  lists.scan();
  setOwner(state, 'editor', owner);
  for (const step of afterStart) step?.();

  onAbort(
    signal,
    optOutOnLeaving(form, () => lists.all().filter(lists.isChanged)),
  );
  wireButtons(state, actions, { isOurs, rowAt }, signal);
  Object.assign(watcher, {
    onMarkup: (records) => records.some(({ type }) => type === 'childList') && lists.scan(),
    onReset: () => resetter?.reset(lists, saved),
    onSave: (save) => state.editor === owner && saved.onSave(save),
    onEdit(target) {
      const control = target.closest(DESTROY);
      if (control && isOurs(control)) lists.refresh(listAround(control)!);
    },
  } satisfies Watcher);

  return {
    resize: actions.resize,
    add(name) {
      const list = lists.named(name);
      if (!list) throw mistake('the name of a fieldset with data-rows and a template', name);
      return actions.add(list);
    },
    copy: (row) => actions.copy(rowAt(row)),
    remove: (row) => actions.remove(rowAt(row)),
    move: (row, to) => actions.move(rowAt(row), to),
  };
}
