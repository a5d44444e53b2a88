// The browser's own submit ends in another page. The page that posts a form leaves this note in its tab.
import type { Sent } from '../../evidence/page.ts';
import type { SaveOutcome } from '../../form/surface.ts';

const KEY = 'formwire-submit';
/** A navigation that begins later than this after a submit is not that submit's. */
export const STARTING_MS = 1000;

/** It has none of the form's values. */
export interface Note extends Omit<Sent, 'values'> {
  /** When the form was posted, from which page, and to which. */
  at: number;
  from: string;
  to: string;
  isSideAction: boolean;
  /** A page and its frames have one storage. */
  isFramed: boolean;
  /** The key of its draft, and that of its page's drafts. */
  key: string;
  pageKey: string;
  /** What the next page has found. */
  landed?: { outcome: SaveOutcome; at: number; url: string };
}

/** A storage may be blocked, or hold anything. Then there is no evidence, and the draft stays as sent. */
export function attempt<Result>(use: () => Result): Result | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

export const noteIn = (view: typeof globalThis): Note | undefined =>
  attempt(() => (JSON.parse(view.sessionStorage.getItem(KEY)!) as Note | null) ?? undefined);

export function setNote(view: typeof globalThis, note?: Note): void {
  attempt(() =>
    note
      ? view.sessionStorage.setItem(KEY, JSON.stringify(note))
      : view.sessionStorage.removeItem(KEY),
  );
}

export const pageOf = (url: string): string => url.split('#')[0]!;

export const isFramed = ({ self, top }: typeof globalThis): boolean => self !== top;
