// formwire's drafts among all else that a storage holds.
import { isEmpty, type StoredDraft } from '../snapshots/draft.ts';
import { parseStored, type Stored } from './format.ts';

const ONE_DAY = 864e5;
export const MAX_AGE = 30 * ONE_DAY;

/** Only one that lists its keys, as `localStorage` does, can be swept and cleared. */
export interface DraftStorage {
  getItem(key: string): string | null | undefined;
  setItem(key: string, value: string): unknown;
  removeItem(key: string): unknown;
  readonly length?: unknown;
  readonly key?: unknown;
}

export const listsKeys = (storage: DraftStorage): storage is Storage =>
  typeof storage.key === 'function';

export const isFresh = ({ savedAt, sent }: StoredDraft, maxAge: number): boolean =>
  Date.now() - savedAt <= (sent ? Math.min(maxAge, ONE_DAY) : maxAge);

export const isDefaultKey = (key: string): boolean => /^formwire:.*#/.test(key);

export const keysOf = (storage: DraftStorage): string[] =>
  listsKeys(storage) ? Array.from({ length: storage.length }, (_, at) => storage.key(at)!) : [];

/** What is under a key, if it is a draft. A page may give any key, so that is told by the text. */
export function draftsAt(storage: DraftStorage, key: string): Stored | undefined {
  try {
    const text = storage.getItem(key);
    const stored = text?.startsWith('{"version":') ? parseStored(key, text) : undefined;
    return stored?.drafts.every(isEmpty) ? undefined : stored;
  } catch {
    // It is of another version, or of another program.
  }
}
