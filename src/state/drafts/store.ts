// A record's drafts in a storage, which other tabs write to as well.
import { FormwireError } from '../../errors.ts';
import { builtIn, invoke, windowOf } from '../../form/surface.ts';
import { isEmpty, type StoredDraft } from '../snapshots/draft.ts';
import { clearStorage, type ClearOptions } from './clear.ts';
import { parseStored, textOfStored, type Stored } from './format.ts';
import { othersIn, withOwn } from './merge.ts';
import type { DraftSettings } from './settings.ts';
import { shrunk } from './shrink.ts';
import { isFresh, MAX_AGE, type DraftStorage } from './storage.ts';
import { sweepOf, sweepWhenIdle } from './sweep.ts';

/**
 * In a `full` storage some edits are not kept, and in a `blocked` one none. `damaged` says that it
 * had a draft which cannot be read.
 */
export type StorageError = 'full' | 'blocked' | 'damaged';

export interface DraftStore {
  /** Why its last use has failed, if it has. */
  readonly fault: StorageError | undefined;
  /** Reads what is stored, and leaves it to whoever stored it. */
  peek: () => Stored | undefined;
  /** Reads the drafts. From now on they are this page's to keep or to end. */
  open: () => StoredDraft[];
  /**
   * Stores these in the place of this page's drafts, or as much as fits, and says whether that was
   * all. Only the last are its own edits.
   */
  save: (held: StoredDraft[], own?: StoredDraft) => boolean;
  /** Whether another tab has written since this page did. */
  isOvertaken: () => boolean;
  /** Removes the expired drafts of any page, when this one is idle. */
  sweep: (signal: AbortSignal) => void;
  /** Does its part where drafts are cleared, and says whether its own are among those. */
  clear: (options: ClearOptions) => boolean;
}

/** Where a store is. */
export interface Place {
  key: () => string;
  record?: string | null;
  /** Whether a draft that was sent, with no word of the outcome, is only offered. */
  offersSent?: boolean;
  /** What tells the form from others that may have its key. */
  subject?: number;
}

export function defaultKey(form: HTMLFormElement): string {
  const { pathname, search } = windowOf(form).location;
  const position = [...builtIn(builtIn(form, 'ownerDocument'), 'forms')].indexOf(form);
  const own =
    invoke(form, 'getAttribute', 'id') || invoke(form, 'getAttribute', 'name') || position;
  return `formwire:${pathname}${search}#${own}`;
}

/** Each user has a key of their own, so no one's draft is opened or replaced by another. */
export const keyFor = (key: string, user: DraftSettings['user']): string =>
  user ? `${key}|${encodeURIComponent(user)}` : key;

export function draftStore(
  form: HTMLFormElement,
  settings: DraftSettings,
  place: Place,
): DraftStore {
  const { maxAge = MAX_AGE, restore, user, onError } = settings;
  const { record, offersSent, subject } = place;
  /** The drafts that this page has opened or last stored. */
  let ours: StoredDraft[] = [];
  /** The text that it has last stored, and whether that has nothing of another tab's. */
  let [written, isAllOurs] = ['', true];
  let fault: StorageError | undefined;

  /** Even asking for `localStorage` throws where it is blocked. */
  const storageNow = (): DraftStorage => settings.storage ?? windowOf(form).localStorage;

  function attempt<Result>(
    use: (text: string, key: string, storage: DraftStorage) => Result,
  ): Result | undefined {
    try {
      const [storage, key] = [storageNow(), keyFor(place.key(), user)];
      return use(storage.getItem(key) ?? '', key, storage);
    } catch (error) {
      const isDamaged = (error as FormwireError | undefined)?.code === 'invalid-value';
      fault = isDamaged ? 'damaged' : /quota/i.test(String(error)) ? 'full' : 'blocked';
      onError(error);
    }
  }

  const freshIn = ({ drafts }: Stored): StoredDraft[] =>
    drafts
      .filter((draft) => isFresh(draft, maxAge))
      .map((draft) => {
        const isForeign = subject !== undefined && (draft.subject ?? subject) !== subject;
        const isOffer = isForeign || draft.stale || (offersSent && draft.sent) || restore === 'ask';
        return { ...draft, isForeign, isOffer };
      });

  const peek: DraftStore['peek'] = () =>
    attempt((text, key, storage) => {
      if (!text) return;
      const stored = parseStored(key, text);
      if (!stored.drafts.length) {
        throw new FormwireError('invalid-value', `The draft "${key}" cannot be read.`, {
          cause: text,
        });
      }
      const drafts = freshIn(stored);
      return drafts.length ? { ...stored, drafts } : void storage.removeItem(key);
    });

  const save: DraftStore['save'] = (held, own = { parts: new Map(), savedAt: 0 }) =>
    !!attempt((text, key, storage) => {
      const stored = isAllOurs && text === written ? ours : freshIn(parseStored(key, text));
      // With nothing to store or to end, even a damaged text stays.
      if (isEmpty(own) && !held.length && !ours.length) {
        if (fault === 'full') fault = undefined;
        return true;
      }
      const theirs = stored === ours ? [] : othersIn(stored, ours);
      let failure: unknown;

      function write(edits: StoredDraft, stale: StoredDraft[] = []): boolean {
        const merged = textOfStored({
          drafts: withOwn([...theirs, ...held, ...stale], { ...edits, subject }, ours, stored),
          record,
          user: (user as string) || undefined,
          maxAge: Math.min(maxAge, Number.MAX_SAFE_INTEGER),
        });
        try {
          if (merged) storage.setItem(key, merged);
          else storage.removeItem(key);
        } catch (error) {
          failure ??= error;
          return false;
        }
        ours = [...held, ...stale, edits].filter((each) => !isEmpty(each));
        [written, isAllOurs] = [merged, !theirs.length];
        return true;
      }

      // A storage that was full at the last edit has been swept then.
      const sweep = !fault || fault === 'damaged' ? sweepOf(storage) : undefined;
      // The user may be typing, so it sweeps little more than it must.
      let count = 25;
      do {
        if (write(own)) return ((fault = undefined), true);
      } while (sweep?.((count *= 4)));

      if (own.isRestated) throw failure;
      const before = othersIn(ours, held);
      for (const smaller of shrunk(own, before)) if (write(...smaller)) throw failure;
      // What cannot even be replaced must not come back as the latest.
      if (before.length) storage.removeItem(key);
      throw failure;
    });

  return {
    get fault() {
      return fault;
    },
    peek,
    open: () => (ours = peek()?.drafts ?? []),
    save,
    isOvertaken: () => !!attempt((text) => text !== written),
    sweep: (signal) => fault === 'blocked' || sweepWhenIdle(storageNow(), maxAge, signal),
    clear: (options) =>
      !!attempt((_, key, storage) => {
        const isMeant =
          (options.storage ?? storage) === storage && `${options.user ?? user}` === user;
        if (isMeant) storage.removeItem(key);
        if (!options.storage && settings.storage) clearStorage(storage);
        return isMeant;
      }),
  };
}
