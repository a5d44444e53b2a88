// What every page of a site does for drafts, though it may have no form that keeps one.
import { hearClearMarks } from '../drafts/clear.ts';
import { land } from './landing.ts';

/**
 * Once the page is parsed, calls `start`, hears the marks of a sign-out, and settles the submit that
 * the page answers. On a server it does nothing.
 */
export function joinSite(start?: () => void): void {
  function join(): void {
    start?.();
    hearClearMarks(document);
    // The page's own forms come first, as one may have its draft in a storage of its own.
    queueMicrotask(() => land(document));
  }
  if (typeof document !== 'object') return;
  if (document.readyState === 'loading') document.addEventListener('DOMContentLoaded', join);
  // The importer may be about to call `configure`.
  else queueMicrotask(join);
}
