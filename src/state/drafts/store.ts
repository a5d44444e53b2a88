// A record's drafts in a storage, which other tabs write to as well.
import { FormwireError } from '../../errors.ts';
import { builtIn, invoke, windowOf } from '../../form/surface.ts';
import { isEmpty, type StoredDraft } from '../snapshots/draft.ts';
import { parseStored, textOfStored, type Stored } from './format.ts';
import { othersIn, withOwn } from './merge.ts';

const ONE_DAY = 864e5;

export interface StoreOptions {
  /** Default: the page's path and query, and the form's id, name or position. */
  key?: string;
  /** Default: `localStorage`. */
  storage?: {
    getItem(key: string): string | null | undefined;
    setItem(key: string, value: string): unknown;
    removeItem(key: string): unknown;
  };
  /** How long after its last edit a draft is restored, in milliseconds. Default: 30 days. */
  maxAge?: number;
  /**
   * Gets a full or blocked storage, a draft that cannot be read, and a failure to load the code that
   * restores it. Default: `console.warn`.
   */
  onError?: (error: unknown) => void;
}

export interface DraftStore {
  /** Reads what is stored, and leaves it to whoever stored it. */
  peek: () => Stored | undefined;
  /** Reads the drafts. From now on they are this page's to keep or to end. */
  open: () => StoredDraft[];
  /** Stores these in the place of this page's drafts, and says whether it could. Only the last are its own edits. */
  save: (held: StoredDraft[], own?: StoredDraft) => boolean;
  /** Whether another tab has written since this page did. */
  isStale: () => boolean;
  onError: (error: unknown) => void;
}

/** Where a store is, and how its drafts come back. */
export interface Place {
  key: () => string;
  record?: string | null;
  /** Whether a draft is only offered. Default: none is. */
  isOffer?: (draft: StoredDraft) => boolean;
}

export function defaultKey(form: HTMLFormElement): string {
  const { pathname, search } = windowOf(form).location;
  const position = [...builtIn(builtIn(form, 'ownerDocument'), 'forms')].indexOf(form);
  const own =
    invoke(form, 'getAttribute', 'id') || invoke(form, 'getAttribute', 'name') || position;
  return `formwire:${pathname}${search}#${own}`;
}

export function draftStore(form: HTMLFormElement, options: StoreOptions, place: Place): DraftStore {
  const { maxAge = 30 * ONE_DAY, onError = console.warn } = options;
  const { record, isOffer } = place;
  /** The drafts that this page has opened or last stored. */
  let ours: StoredDraft[] = [];
  /** The text that it has last stored, and whether that has nothing of another tab's. */
  let [written, isAllOurs] = ['', true];

  /** Even asking for `localStorage` throws where it is blocked. */
  function attempt<Result>(
    use: (text: string, key: string, storage: NonNullable<StoreOptions['storage']>) => Result,
  ): Result | undefined {
    try {
      const [storage, key] = [options.storage ?? windowOf(form).localStorage, place.key()];
      return use(storage.getItem(key) ?? '', key, storage);
    } catch (error) {
      onError(error);
    }
  }

  const freshIn = ({ drafts }: Stored): StoredDraft[] =>
    drafts
      .filter(
        ({ savedAt, sent }) => Date.now() - savedAt <= (sent ? Math.min(maxAge, ONE_DAY) : maxAge),
      )
      .map((draft) => ({ ...draft, isOffer: isOffer?.(draft) }));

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

  return {
    peek,
    open: () => (ours = peek()?.drafts ?? []),
    save: (held, own = { parts: new Map(), savedAt: 0 }) =>
      !!attempt((text, key, storage) => {
        const stored = isAllOurs && text === written ? undefined : freshIn(parseStored(key, text));
        const next = isEmpty(own) ? held : [...held, own];
        // With nothing to store or to end, even a damaged text stays.
        if (!next.length && !ours.length) return true;
        const theirs = othersIn(stored ?? [], ours);
        const merged = textOfStored({
          drafts: withOwn([...theirs, ...held], own, ours, stored ?? ours),
          record,
        });
        if (merged) storage.setItem(key, merged);
        else storage.removeItem(key);
        [ours, written, isAllOurs] = [next, merged, !theirs.length];
        return true;
      }),
    isStale: () => !!attempt((text) => text !== written),
    onError,
  };
}
