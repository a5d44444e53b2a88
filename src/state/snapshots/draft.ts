// A draft as data. drafts/ keeps it, and writing/ brings it back.
import type { Contents } from './contents.ts';
import type { Snapshot } from './snapshot.ts';

/** A submit that may have been saved, and what is left of the draft if it was. */
export interface Submitted {
  /** The parts that it changed. */
  names: string[];
  /** Of what the user saw in those. A page with the same digest has the submit's values. */
  digest: number;
  parts: Contents;
  /** The browser sent it, so a page with its values may also be the server's refusal. */
  byBrowser?: boolean;
}

export interface Edits {
  parts: Contents;
  submitted?: Submitted;
  /** The submit is over, and nothing told whether it succeeded. */
  sent?: boolean;
}

/** The edits of one visit. */
export interface StoredDraft extends Edits {
  savedAt: number;
  /** Later edits of its fields could not be stored, so it is only offered. */
  stale?: boolean;
  /** A digest of the address and the hidden ids of its form. */
  subject?: number;
  // The rest is not stored.
  /** Its subject is not that of this form, so it may be another record's, and is only offered. */
  isForeign?: boolean;
  /** It waits for the user's word. */
  isOffer?: boolean;
  /**
   * Why some fields of a draft are an offer of their own: for a `conflict`, as they are `unrestored`,
   * or as they are in conflict with a page that is still `loading`.
   */
  cause?: 'conflict' | 'unrestored' | 'loading';
  /** It has no edit that is not stored already, so what is stored may stay if this cannot be. */
  isRestated?: boolean;
  /** The user has seen it beside the page's value, and chosen it. So it is newer than any edit. */
  isChosen?: boolean;
  /** It comes from the form's last rendering, and the user never saw it go. */
  isUnbroken?: boolean;
  /** The form that it was made on, where that is not the baseline. */
  origin?: Snapshot;
}

/** Whether an offer waits for Restore or Discard as a whole, and is not what is left of a restore. */
export const isUnanswered = ({ cause }: StoredDraft): boolean => !cause;

export const isEmpty = ({ parts, submitted }: Edits): boolean =>
  !parts.size && !submitted?.parts.size;

/**
 * What the server holds where a page shows a draft's value already: the `same`, what the `markup`
 * has, as the browser has put that value back, or something `unknown`. An `echo` is a page that renders
 * a submit again, as a refusal does, so none of that submit's values is known to be the server's.
 */
export type OnServer = 'same' | 'markup' | 'unknown' | 'echo';
