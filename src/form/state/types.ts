// What all the functions that are wired to one form know together.
import type { Author, EditLog } from './edit-log.ts';
import type { Page } from './page.ts';
import type { Owned, RowHandle } from './row-owner.ts';

/** The form's `data-state`. */
export type Status = 'busy' | 'invalid' | 'failed' | 'done';

/** A message, and the field that it is about. The name is blank if it is about the whole form. */
export interface FieldError {
  name: string;
  message: string;
}

/**
 * Only `saved` is known to be a success, and `unknown` may be one. `signed out` is a redirect to a
 * sign-in page, which looks like one and is none.
 */
export type SaveOutcome = 'saved' | 'unknown' | 'signed out' | 'refused' | 'failed';

/** One submit, from when it is sent until its answer has been handled, or its record has been left. */
export interface Save {
  /**
   * `formwire` learns the outcome itself, also from a `function` that sends in its place. A `page` sends
   * in its own code, and tells of a success by what it calls. A `library`, or the browser, was left
   * the submit event.
   */
  readonly sender: 'formwire' | 'function' | 'page' | 'library';
  /** The submit event that `enhance` or `handleSubmit` has taken, or a pause in the user's edits. */
  readonly trigger?: Event | 'autosave';
  /** It has this once the browser itself posts it, which leaves the page. */
  readonly post?: { submitter: Element | null | undefined };
  /** How many are handling it. The form takes no other submit while there is one. */
  readonly handlers: number;
  /** Once it is `answered`, writes to the form may be the server's answer. */
  readonly phase: 'sending' | 'answered' | 'over';
  /** It aborts when the save is over. */
  readonly signal: AbortSignal;
  readonly outcome?: SaveOutcome;
  /** The first outcome, which may come when the save is over. Then nothing else tells of it. */
  readonly settled: Promise<SaveOutcome>;
  /** The name and the fingerprint that each control was sent with. */
  readonly sent: ReadonlyMap<Element, [name: string | null, fingerprint: unknown]>;
  /** The rows of each list that has an owner: those that were sent, and then those that the server holds. */
  readonly rows: ReadonlyMap<Element, RowHandle[]>;
  /** Whether the form has been edited since it was sent. */
  readonly isEdited: boolean;
  /** The controls that the answer must leave alone. It is complete once the save is `answered`. */
  readonly changed: ReadonlySet<EventTarget>;
  /** The text that the answer has for such a control. */
  readonly answers: ReadonlyMap<Element, string>;

  /** Whether a control holds something else than it was sent with, or was not sent. */
  differs: (control: Element) => boolean;
  /** The user has edited the form, in these elements. */
  noteEdit: (path: EventTarget[]) => void;
  /** The form has changed, and the answer must leave these controls alone. */
  noteChange: (controls: EventTarget[]) => void;
  /** The answer must leave this control alone, though it has not changed. */
  spare: (control: Element) => void;
  noteRows: (list: Element, rows: RowHandle[]) => void;
  noteAnswer: (control: Element, text: string) => void;
  /** Adds a handler, and returns the function that lets go. The save ends with its last handler. */
  hold: () => () => void;
  /** Notes all that has changed since the submit, before the answer changes more. */
  answer: () => void;
  settle: (outcome: SaveOutcome) => void;
  /** The browser sends it, and no script sees the answer. */
  leaveToBrowser: (submitter?: Element | null) => void;
  /** Settles it as saved, on the word of a page that may have written the answer already. */
  commit: () => void;
  end: () => void;
}

/** A function's ear to the form. */
export interface Watcher {
  /** `input` or `change` has reached an element of the form, before the page hears of it. */
  onEdit?: (target: Element, author: Author, event?: Event) => void;
  /** A press, a key or a move of the focus, in the form or in no form. A widget may answer it with no event. */
  onAction?: (event: Event) => void;
  /** Such a click, after the page has heard of it and has not cancelled it. */
  onClick?: (event: Event) => void;
  /** Controls, options, rows or slots have come or gone, or one of their attributes has changed. */
  onMarkup?: (records: MutationRecord[]) => void;
  /** The form is about to be reset. */
  onReset?: () => void;
  /** The form is about to get its baseline back, or another record. */
  onRevert?: () => void;
  /** A save has begun, has got its outcome, or is over. */
  onSave?: (save: Save) => void;
  /** The form's errors or its session may have changed, or a write has ended. */
  onStatus?: () => void;
  /** An owner is about to take some lists over, which is no edit. What this returns is called after that. */
  onRowsStart?: () => () => void;
}

export interface FormState extends Owned {
  readonly form: HTMLFormElement;
  readonly page: Readonly<Page>;
  readonly watchers: Set<Watcher>;
  readonly edits: EditLog;
  /** The save that is under way. */
  save?: Save;
  /** The signal of the form's session, if it has one. */
  session?: AbortSignal;
  /** Controls that formwire keeps right by itself, such as a count of rows or a renewed token. */
  readonly derived: WeakSet<Element>;
  /** How many writes of several steps are under way. */
  fills: number;
  /** How many of those bring a draft or a baseline back. */
  restores: number;
  /** How many baselines take the page to be setting the form up. */
  setUps: number;
  /** Whether the form has been taken out of its page. A router's taking it apart then is no edit. */
  isRemoved: () => boolean;
  /** Tells the watchers now of changes to the markup, which they would else hear of in a microtask. */
  flush: () => void;
  /** Tells of an edit that has no event of its own. */
  noteEdit: (target: Element, author: Author) => void;
}
