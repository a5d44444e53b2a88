// The fields of a draft that are not written. Each is an offer of its own, and is settled by itself.
import { append } from '../../data/append.ts';
import { textsIn, type Content, type Contents } from '../snapshots/contents.ts';
import type { StoredDraft } from '../snapshots/draft.ts';
import type { Entry } from '../snapshots/snapshot.ts';
import { claimsOf, excerpt, isConflict, withDigests, without, type Claim } from './claims.ts';
import type { Keeping } from './keeping.ts';

export const asideOf = (
  cause: StoredDraft['cause'],
  savedAt: number,
  name: string,
  content: Content,
): StoredDraft => ({ savedAt, parts: new Map([[name, content]]), isOffer: true, cause });

/** Each name that has something to read, with its entries. */
export function fieldsIn(entries: Entry[]): [string, Entry[]][] {
  const byName = new Map<string, Entry[]>();
  for (const entry of entries) append(byName, entry[0], entry);
  return [...byName].filter(([, own]) => textsIn(own).some(Boolean));
}

/** The asides of some entries that have no place in the form. `content` has their captions. */
export const straysOf = (
  { storable }: Keeping,
  savedAt: number,
  entries: Entry[],
  { labels, options }: Content,
): StoredDraft[] =>
  fieldsIn(storable.withoutSecrets({ entries }).entries).map(([name, own]) => {
    const label = typeof labels?.[name] === 'string' ? { [name]: labels[name] } : undefined;
    return asideOf('unrestored', savedAt, name, {
      entries: own,
      labels: label,
      options,
      stray: true,
    });
  });

/** What becomes of a conflict: it is written over by the `draft`, or is set aside to `ask` about, or until the page has loaded. */
export type Handling = 'draft' | 'ask' | 'loading';

/** Compares a draft's parts with the baseline. It gives what is to be written, what is set aside, and the conflicts. */
export function sift(
  keeping: Keeping,
  parts: Contents,
  savedAt: number,
  handling: Handling,
): [written: Contents, asides: StoredDraft[], conflicts: Claim[]] {
  const [written, asides, all]: ReturnType<typeof sift> = [new Map(), [], []];
  for (const [name, content] of parts) {
    const claims = claimsOf(keeping, keeping.baseline.snapshot, name, content);
    const conflicts = claims.filter((claim) => isConflict(keeping, claim));
    const rest = handling === 'draft' ? content : without(content, conflicts);
    if (rest) written.set(name, rest);
    for (const claim of conflicts) {
      all.push(claim);
      const own = (): Content => excerpt(name, content, [claim]);
      if (handling === 'ask') {
        asides.push(asideOf('conflict', savedAt, name, withDigests(own(), null)));
      } else if (handling === 'loading') asides.push(asideOf('loading', savedAt, name, own()));
      else if (claim.found) keeping.unsaved.digests.set(claim.found, claim.was!);
    }
  }
  return [written, asides, all];
}
