// Removing the expired drafts of any page, a few at a time.
import {
  draftsAt,
  isDefaultKey,
  isFresh,
  keysOf,
  listsKeys,
  MAX_AGE,
  type DraftStorage,
} from './storage.ts';

const KEYS_AT_ONCE = 50;
/** For a browser that cannot say when it is idle. */
const PAUSE_MS = 50;

/** Looks at the next keys, and says whether there were any. */
export type Sweep = (count: number) => boolean;

/** For a draft that does not say how long it lasts: the longest that any form of this page allows. */
const longestAges = new WeakMap<DraftStorage, number>();
const longestIn = (storage: DraftStorage): number => longestAges.get(storage) ?? MAX_AGE;

export function sweepOf(storage: DraftStorage): Sweep {
  let keys: string[] | undefined;
  return (count) => {
    const next = (keys ??= keysOf(storage)).splice(-count);
    for (const key of next) {
      const stored = draftsAt(storage, key);
      const age = stored?.maxAge ?? (isDefaultKey(key) ? longestIn(storage) : undefined);
      const isExpired = age !== undefined && stored?.drafts.every((each) => !isFresh(each, age));
      if (isExpired) storage.removeItem(key);
    }
    return next.length > 0;
  };
}

/** The sweep that is under way in each storage. All the forms of a page share it. */
const sweeps = new WeakMap<DraftStorage, Sweep>();

export function sweepWhenIdle(storage: DraftStorage, maxAge: number, signal: AbortSignal): void {
  if (!listsKeys(storage)) return;
  longestAges.set(storage, Math.max(maxAge, longestIn(storage)));
  const sweep = sweeps.get(storage) ?? sweepOf(storage);
  sweeps.set(storage, sweep);

  function later(): void {
    if (typeof requestIdleCallback === 'function') requestIdleCallback(goOn);
    else setTimeout(goOn, PAUSE_MS);
  }

  function goOn(): void {
    try {
      if (!signal.aborted && sweep(KEYS_AT_ONCE)) return later();
    } catch {
      // The form's own store tells of a storage that fails.
    }
    if (sweeps.get(storage) === sweep) sweeps.delete(storage);
  }
  later();
}
