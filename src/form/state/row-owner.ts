// The port of a form's lists: all that snapshots, drafts and answers need of whoever makes the rows.

/** How a row's names begin. */
export interface RowName {
  key: string;
  /** The key as it follows the list's name: `[0]`, `-0`, or `[]` for none. */
  step: string;
  /** All before the row's own part of a name, such as `lines[0]`. */
  prefix: string;
}

/** `editRows` is one. A row is known by its element, whatever its key is by now. */
export interface RowOwner {
  manages: (list: Element) => boolean;
  /** The list of a name, as data has it. */
  named: (name: string) => Element | undefined;
  /** A list's name, as its controls have it. */
  nameOf: (list: Element) => string;
  /** A list's rows in tree order, the destroyed ones too. */
  rowsOf: (list: Element) => HTMLElement[];
  rowNameOf: (row: Element, list: Element) => RowName;
  /** A name in a row of a list, under another key. */
  rename: (list: Element, name: string, key: string) => string;
  /** The id of a row's record, if it has one. */
  idOf: (row: Element) => string | undefined;
  isDestroyed: (row: Element) => boolean;
  /** Takes back the removal of the rows around an element. */
  revive: (element: Element) => void;
  /** A row from the list's template, not yet in the page. */
  newRow: (list: Element) => HTMLElement | undefined;
  /** Makes a list have just these rows: under these keys, or else numbered from 0. */
  setRows: (list: Element, rows: HTMLElement[], keys?: string[]) => void;
  resize: (name: string, count: number) => void;
}
