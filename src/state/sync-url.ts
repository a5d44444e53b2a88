import { checkForm, wired, type DeserializeReport } from '../form/surface.ts';
import { secretsOf } from './secrets/secrets.ts';
import { followUrl, type SyncUrlOptions } from './url/follow-url.ts';

/** What {@link syncUrl} returns. */
export interface UrlSync {
  /** The report of writing the URL into the form at the start, or `undefined` if that was stopped. */
  ready: Promise<DeserializeReport | undefined>;
  stop: () => void;
}

/**
 * Keeps a form and the query string the same: at load, on edits, and on Back and Forward. Values at
 * their default are left out, and so is all that `persist` never stores.
 *
 * @throws `TypeError` for a wrong form or option.
 * @example
 * syncUrl(form, { history: 'push', onChange: showProducts });
 */
export function syncUrl(form: HTMLFormElement, options: SyncUrlOptions = {}): UrlSync {
  checkForm(form);
  return wired(options.signal, (signal, stop) => ({
    ready: followUrl(form, options, secretsOf(form, signal), signal),
    stop,
  }));
}
