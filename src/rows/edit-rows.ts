import { mistake } from '../data/arguments.ts';
import { checkForm } from '../form/check-form.ts';
import { ownerOf, treeOf } from '../form/dom.ts';
import { listen, on, onReset } from '../form/listen.ts';
import { add, move, remove, shownIn } from './actions.ts';
import { DESTROY } from './destroy.ts';
import { editorOf } from './editor-of.ts';
import { editors } from './editors.ts';
import { focusFirst } from './focus.ts';
import { listsOf, type EditRowsOptions } from './lists.ts';
import { ACTIONS, BUTTON, buttonFor, listAround, ROW } from './markup.ts';
import { optOutOnLeaving } from './restoration.ts';

export type { EditRowsOptions };

/** What {@link editRows} returns. */
export interface RowsEditor {
  /**
   * Gives a list this many rows, up to its `data-rows-max`, and fires no event. It is made to be
   * passed as `rows`, so a name that is no list's is ignored.
   *
   * @throws `FormwireError` with the code `too-large` for more than 10,000 rows.
   */
  resize: (name: string, count: number) => void;
  /** Adds a row at the end and returns it, unless the list is at its `data-rows-max`. */
  add: (name: string) => HTMLElement | undefined;
  /** Removes the row that an element is or is in, unless its list is at its `data-rows-min`. */
  remove: (row: Element) => void;
  /** Moves a row to a position, from 0, among the rows that are shown. */
  move: (row: Element, to: number) => void;
  stop: () => void;
}

/**
 * Brings each `fieldset[data-rows]` of a form to life, nested ones and later ones too. Its buttons
 * add, remove and move rows, and names, ids, labels and error slots follow their row.
 *
 * @throws `TypeError` for a wrong form or option, and for a template whose names are not under its list's.
 * @example
 * const rows = editRows(form);
 * await fill(form, invoice, { rows: rows.resize });
 */
export function editRows(form: HTMLFormElement, options: EditRowsOptions = {}): RowsEditor {
  checkForm(form);
  const lists = listsOf(form, options);
  const editor = editorOf(lists);
  const isOurs = (element: Element): boolean => {
    const list = listAround(element);
    return !!list && ownerOf(list) === form;
  };

  function rowAt(element: Element): HTMLElement {
    const row = (element as Partial<Element> | null)?.closest?.<HTMLElement>(ROW);
    if (!row || !isOurs(row)) throw mistake('a row of this form', element);
    return row;
  }

  function onClick(event: Event): void {
    const button = (event.target as Partial<Element>).closest?.<HTMLElement>(BUTTON);
    // A cancelled click is a confirmation that was dismissed. A second editor of the form sees one too.
    if (!button || event.defaultPrevented || !isOurs(button) || button.hasAttribute('disabled')) {
      return;
    }
    event.preventDefault();
    const list = listAround(button)!;
    const action = ACTIONS.find((each) => button.matches(buttonFor(each)));
    if (action === 'add') return focusFirst([add(lists, list)]);
    // Safari gives a pressed button no focus.
    button.focus();
    const row = rowAt(button);
    if (action === 'remove') remove(lists, row);
    else move(lists, row, shownIn(list).indexOf(row) + (action === 'up' ? -1 : 1));
  }

  const stops = [
    lists.stop,
    optOutOnLeaving(form, lists.changed),
    on(treeOf(form), ['click'], onClick),
    onReset(form, lists.reset),
    listen(form, ['change'], ({ target }) => {
      const control = (target as Partial<Element>).closest?.(DESTROY);
      if (control && isOurs(control)) lists.refresh(listAround(control)!);
    }),
  ];
  editors.set(form, editor);

  return {
    resize: editor.resize,
    add(name) {
      const list = lists.named(name);
      if (!list) throw mistake('the name of a fieldset with data-rows and a template', name);
      return add(lists, list);
    },
    remove: (row) => remove(lists, rowAt(row)),
    move: (row, to) => move(lists, rowAt(row), to),
    stop: () => stops.forEach((stop) => stop()),
  };
}
