// How formwire/state finds the rows of a form, with no need to import their editor.
import type { List } from './markup.ts';

export interface Row {
  key: string;
  /** What its hidden input for an id holds. A row that has one is found by it, and not by position. */
  id?: string;
  /** The row itself, its position among those that the list has now, or `null` for a new one. */
  from: HTMLElement | number | null;
}

export interface Editor {
  /** A list's name as data has it, and its rows; `undefined` if its markup marks none. */
  rowsIn(list: List): [name: string, rows: Row[]] | undefined;
  /** Makes a list have just these rows. Says whether there is such a list. */
  setRows(name: string, rows: Row[]): boolean;
  resize: (name: string, count: number) => void;
}

/** An editor stays here once it has stopped, as a draft may be saved just after that. */
export const editors = new WeakMap<object, Editor>();
