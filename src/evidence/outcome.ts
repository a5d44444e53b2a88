// Whether a submit was saved: the one table for fetch, a page's library and the browser's own submit.
import type { SaveOutcome } from '../form/surface.ts';

/**
 * What an answer has: `errors`; the `sent values` with no error; the `form` with other values;
 * another page that asks for a `password`; a `download`; anything `other`; or, for a redirect that
 * is yet to be followed, something `unseen`. An answer that may not be parsed is `unreadable`.
 */
export type Shown =
  'errors' | 'sent values' | 'form' | 'password' | 'download' | 'other' | 'unseen' | 'unreadable';

export interface Evidence {
  /** Not every browser tells that of a page. */
  status?: number;
  /** One that is `hidden` may have led anywhere. */
  redirect: 'none' | 'followed' | 'hidden';
  /** The address that it has led to. */
  url: string;
  shown: Shown;
  /** Whether the form that was sent has a password input. */
  hasPassword: boolean;
  /** Whether its button may do something else than save it, such as show a preview. */
  isSideAction?: boolean;
}

/** In an address whose words are apart and in lower case. */
const SIGN_IN =
  /\b((log.?[io]n|sign.?in)(form|page)?|o?auth\d?|sso)\b|[/ ]sessions?\b(?!\/(?!new))|[?&](next|return)/;
/** The whole last step of a path. A sign-in page may ask only for an address, or have only a button. */
const PASSWORDLESS = /^[^?]*\/(log|sign)[-_]?in\/?(\?|$)/i;
/** An item of a collection, such as `/products/espresso`, but not of one that sign-in pages are in. */
const RECORD = /[^/]\/(?!user|account|member|customer|session|page)[\w-]{3,}[^s]s\/[\w-]+\/?$/;

/** Any page may have a sign-in box, and a form that sets a password may well lead to the sign-in page. */
function afterRedirect({ url, shown, hasPassword }: Evidence): SaveOutcome {
  if (shown !== 'password' && shown !== 'unseen') {
    return shown === 'other' && PASSWORDLESS.test(url) ? 'unknown' : 'saved';
  }
  const words = url.replace(/([a-z])(?=[A-Z])|_/g, '$1 ').toLowerCase();
  if (SIGN_IN.test(words)) return hasPassword ? 'unknown' : 'signed out';
  return shown === 'unseen' || RECORD.test(url) ? 'saved' : 'unknown';
}

export function outcomeOf(evidence: Evidence): SaveOutcome {
  const { status, redirect, shown } = evidence;
  if (shown === 'errors') return 'refused';
  // A page that fails after a redirect says nothing of the submit before it.
  if (status && status >= 400) {
    return redirect === 'followed' ? 'unknown' : status === 422 ? 'refused' : 'failed';
  }
  // A download may be an export.
  if (redirect === 'hidden' || shown === 'download' || shown === 'unreadable') return 'unknown';
  if (evidence.isSideAction && (redirect === 'none' || shown === 'form')) return 'unknown';
  if (redirect === 'followed') return afterRedirect(evidence);
  return status && shown !== 'password' && shown !== 'sent values' ? 'saved' : 'unknown';
}

/** Whether an outcome looks like a success, and is not known to be one. */
export const isInDoubt = (outcome: SaveOutcome | undefined): boolean =>
  outcome === 'unknown' || outcome === 'signed out';
