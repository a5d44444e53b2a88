// The port of a form's lists: all that snapshots, drafts and answers need of whoever makes the rows.
import { FormwireError } from '../../errors.ts';

const MAX_ROWS = 10_000;

/** A row of `editRows`, or one that the page renders. */
export const ANY_ROW = '[data-row],[data-row-key]';

/** How a row's names begin. */
export interface RowName {
  key: string;
  /** The key as it follows the list's name: `[0]`, `-0`, or `[]` for none. */
  step: string;
  /** All before the row's own part of a name, such as `lines[0]`. */
  prefix: string;
}

/** What its owner knows a row by. It stays the same whatever the row's key and element are by now. */
export type RowHandle = object;

/** A list is known by a fieldset. That of a list which the page renders is detached. */
export interface RowOwner {
  manages: (list: Element) => boolean;
  /** The list of a name, as data has it. */
  named: (name: string) => Element | undefined;
  /** The lists of the form itself, or of a row's element, whose fieldsets are detached. */
  detachedListsOf: (scope: Element) => Element[];
  /** A list's name, as its controls have it. */
  nameOf: (list: Element) => string;
  /** A list's rows in tree order, the destroyed ones too. */
  rowsOf: (list: Element) => RowHandle[];
  /** The innermost row that a control or a list is in. */
  rowAround: (element: Element) => RowHandle | undefined;
  /** A row's element, or the last one that it had. */
  elementOf: (row: RowHandle) => HTMLElement;
  rowNameOf: (row: RowHandle, list: Element) => RowName;
  /** A name in a row of a list, under another key. */
  rename: (list: Element, name: string, key: string) => string;
  /** The id of a row's record, if it has one. */
  idOf: (row: RowHandle) => string | undefined;
  isDestroyed: (row: RowHandle) => boolean;
  /** Takes back the removal of a row that is marked as destroyed, and of those around it. */
  revive: (row: RowHandle) => void;
  /** A blank row, not yet in the page. */
  newRow: (list: Element) => RowHandle | undefined;
  /**
   * Makes a list have just these rows: under these keys, or else numbered from 0. A row that comes
   * back has the values that it left with. The promise is there if the page has yet to render them.
   */
  setRows: (list: Element, rows: RowHandle[], keys?: string[]) => void | Promise<void>;
  resize: (name: string, count: number) => void | Promise<void>;
}

/** Who owns a form's lists. */
export interface Owned {
  /** All the owners as one. It stays once they have stopped, as a draft may be stored just after that. */
  rows?: RowOwner;
  /** The latest `editRows`. */
  editor?: RowOwner;
  /** The owner of the lists that the page renders. It leaves all others to the editor. */
  renderer?: RowOwner;
}

export function setOwner(state: Owned, kind: 'editor' | 'renderer', owner: RowOwner): void {
  state[kind] = owner;
  state.rows = state.renderer ?? state.editor;
}

export function checkRowCount(field: string, count: number): void {
  if (count <= MAX_ROWS) return;
  const message = `"${field}" would have ${count} rows, and the most is ${MAX_ROWS}.`;
  throw new FormwireError('too-large', message, { field });
}
