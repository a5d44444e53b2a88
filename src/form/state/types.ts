// What all the functions that are wired to one form know together.

/** Who changed a control: the user, be it by way of a widget or a script, or formwire's own write. */
export type Author = 'user' | 'formwire';

/**
 * Only `saved` is known to be a success, and `unknown` may be one. `signed out` is a redirect to a
 * login page, which looks like one and is none.
 */
export type SaveOutcome = 'saved' | 'unknown' | 'signed out' | 'refused' | 'failed';

/** One submit, from when it is sent until its answer has been handled. */
export interface Save {
  /**
   * `formwire` learns the outcome itself. A `page` sends in its own code, and tells of a success by
   * what it calls. A `library`, or the browser, was left the submit event.
   */
  sender: 'formwire' | 'page' | 'library';
  /** The submit event that `enhance` or `handleSubmit` has taken, and how many of them are handling it. */
  event?: Event;
  handlers: number;
  /** Once it is `answered`, writes to the form may be the server's answer. */
  phase: 'sending' | 'answered' | 'over';
  outcome?: SaveOutcome;
  /** The name and the fingerprint that each control was sent with. */
  sent: Map<Element, [name: string | null, fingerprint: unknown]>;
  /** The rows of each list of `editRows`: those that were sent, and then those that the server holds. */
  rows: Map<Element, HTMLElement[]>;
  /** Whether the form has been edited since it was sent. */
  isEdited: boolean;
  /** The controls that the answer must leave alone. It is complete once the save is `answered`. */
  changed: Set<EventTarget>;
  /** The text that the answer has for such a control. */
  answers: Map<Element, string>;
}

/** How a row's names begin. */
export interface RowName {
  key: string;
  /** The key as it follows the list's name: `[0]`, `-0`, or `[]` for none. */
  step: string;
  /** All before the row's own part of a name, such as `lines[0]`. */
  prefix: string;
}

/** What `editRows` offers the others. A row is known by its element, whatever its key is by now. */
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
  /** The hidden input for the id of a row's record. */
  idInputOf: (row: Element) => HTMLInputElement | undefined;
  isDestroyed: (row: Element) => boolean;
  /** Takes back the removal of the rows around an element. */
  revive: (element: Element) => void;
  /** A row from the list's template, not yet in the page. */
  newRow: (list: Element) => HTMLElement | undefined;
  /** Makes a list have just these rows: under these keys, or else numbered from 0. */
  setRows: (list: Element, rows: HTMLElement[], keys?: string[]) => void;
  resize: (name: string, count: number) => void;
}

/** A function's ear to the form. */
export interface Watcher {
  /** `input` or `change` has reached an element of the form, before the page hears of it. */
  onEdit?: (target: Element, author: Author, event?: Event) => void;
  /** A press, a key, a move of the focus or an edit, anywhere. A widget may answer it with no event of its own. */
  onAction?: (event: Event) => void;
  /** Controls, options, rows or slots have come or gone, or one of their attributes has changed. */
  onMarkup?: (records: MutationRecord[]) => void;
  /** The form is about to be reset. */
  onReset?: () => void;
  /** A draft has been written. These controls now hold the user's unsaved values. */
  onRestored?: (controls: Element[]) => void;
  /** The form is about to get its baseline back. */
  onRevert?: () => void;
  /** A save has begun, has got its outcome, or is over. */
  onSave?: (save: Save) => void;
  /** The errors that the form shows have changed. */
  onErrors?: () => void;
  /** `editRows` is about to take the lists over, which is no edit. What this returns is called after that. */
  onRowsStart?: () => () => void;
}

export interface FormState {
  readonly form: HTMLFormElement;
  readonly watchers: Set<Watcher>;
  /** The save that is under way. */
  save?: Save;
  /** It stays once its editor has stopped, as a draft may be saved just after that. */
  rows?: RowOwner;
  /** Controls that formwire keeps right by itself, such as a count of rows or a renewed token. */
  readonly derived: WeakSet<Element>;
  /** How many calls of `fill` are running. */
  fills: number;
  /** Whether this task is handling the user's press or key, other than by a submit. */
  isUserActing: boolean;
  /** Tells the watchers now of changes to the markup, which they would else hear of in a microtask. */
  flush: () => void;
  /** Tells of an edit that has no event of its own. */
  noteEdit: (target: Element, author: Author) => void;
}
