// How stored drafts fit the form as it is now.
import type { Rejection } from '../../form/surface.ts';
import type { Content, Contents } from '../snapshots/contents.ts';
import type { Edits, OnServer, StoredDraft } from '../snapshots/draft.ts';
import {
  controlsNamed,
  entriesNamed,
  isSameEntries,
  withEntries,
  type Entry,
  type Snapshot,
} from '../snapshots/snapshot.ts';
import { asideOf, sift, type Handling } from './asides.ts';
import { sortByRecord } from './by-record.ts';
import { claimsOf, isConflict, isMet, without } from './claims.ts';
import type { Keeping } from './keeping.ts';
import { markupEntries } from './markup-entries.ts';
import { isRowCount } from './row-counts.ts';

/** Whether a form has a part as a draft does. */
function holds(keeping: Keeping, snapshot: Snapshot, name: string, content: Content): boolean {
  const { entries, rows, partial } = content;
  const [own, list] = [entriesNamed(snapshot, name), snapshot.lists.get(name)];
  const planned = rows?.[name];
  if (!planned) return !list && isSameEntries(entries, own);
  if (partial) {
    const claims = claimsOf(keeping, snapshot, name, content);
    // A row that has gone leaves no claim, and neither does a control that has.
    const isRemoval =
      !entries.length ||
      Object.values(rows)
        .flat()
        .some((row) => row.was !== undefined);
    return claims.length ? claims.every(isMet) : isRemoval;
  }
  const texts = new Set(own.map((entry) => JSON.stringify(entry)));
  return (
    planned.length === list?.rows.length &&
    planned.every(({ id }, at) => !id || id === list.rows[at]!.id) &&
    Object.keys(rows).length === 1 &&
    entries.every((entry) => texts.has(JSON.stringify(entry)) || entry[1] === '')
  );
}

/**
 * Whether a form has all the values of a draft. One that is in conflict counts only if the user has
 * entered it, as a browser puts values back by itself.
 */
export function isHeldBy(keeping: Keeping, now: Snapshot, { parts }: Edits): boolean {
  const { snapshot, state } = keeping.baseline;
  return [...parts].every(
    ([name, content]) =>
      holds(keeping, now, name, content) &&
      (controlsNamed(now, name).some((each) => state.edits.lastOf(each, 'user')) ||
        !claimsOf(keeping, snapshot, name, content).some((claim) => isConflict(keeping, claim))),
  );
}

/** Where the page shows a draft's values already, the server may not have them. The baseline is told what it has. */
function correctBaseline(
  keeping: Keeping,
  shown: Map<string, Content | undefined>,
  onServer: OnServer,
): void {
  const { baseline, unsaved } = keeping;
  const { snapshot, state } = baseline;
  const corrected = [...shown.keys()].flatMap((name): [string, Entry[]][] => {
    const part = snapshot.parts.get(name);
    const isInMarkup = onServer === 'markup' && part && !part.isList;
    const entries = /unknown|echo/.test(onServer) ? [] : isInMarkup && markupEntries(name, part);
    if (!entries || isSameEntries(entries, part?.entries)) return [];
    // A hidden input goes into a draft only once it has been edited.
    for (const control of controlsNamed(snapshot, name)) state.noteEdit(control, 'formwire');
    return [[name, entries]];
  });
  baseline.correct(withEntries(snapshot, corrected), [...shown.keys()]);
  for (const [name] of corrected) {
    const [part, was] = [baseline.snapshot.parts.get(name), shown.get(name)?.was?.[name]];
    if (was !== undefined && was !== keeping.storable.digestOf(part)) {
      unsaved.digests.set(part, was);
    }
  }
}

/** Whether a draft is a conflict that has been set aside at an earlier visit. */
const isInDispute = ({ parts }: StoredDraft): boolean =>
  [...parts].some(([name, { was }]) => was?.[name] === null);

/** A draft's parts by what becomes of them. A list that the form has all of is in none. */
function sortParts(
  keeping: Keeping,
  all: Contents,
): Record<'wanted' | 'shown' | 'unplaced', Contents> & { faults: Rejection[] } {
  const { snapshot, settings } = keeping.baseline;
  const [ours, unplaced, faults] = sortByRecord(all, snapshot, settings.reading.parseName);
  const [wanted, shown] = [new Map<string, Content>(), new Map<string, Content>()];
  for (const [name, content] of ours) {
    const { rows, stray, partial } = content;
    // A browser may have put an edit back by itself, and it is unsaved all the same.
    if (!rows && holds(keeping, snapshot, name, content)) shown.set(name, content);
    else if (stray || (partial && !snapshot.lists.has(name))) unplaced.set(name, content);
    else if (!rows || without(content, claimsOf(keeping, snapshot, name, content).filter(isMet))) {
      wanted.set(name, content);
    }
  }
  return { wanted, shown, unplaced, faults };
}

/** Whether a field that a submit has changed is no longer as it was before the edit. */
function hasMoved(
  { baseline: { snapshot }, storable }: Keeping,
  name: string,
  content: Content,
): boolean {
  const [was, found] = [content.was?.[name], snapshot.lists.get(name) ?? snapshot.parts.get(name)];
  return isRowCount(name) || (typeof was === 'number' && was !== (storable.digestOf(found) ?? was));
}

/** Whether a page has a draft's last submit: in the same words, or else in the server's spelling. */
function hasSubmit(
  keeping: Keeping,
  { submitted, sent, parts, isForeign }: StoredDraft,
  onServer: OnServer,
): boolean {
  if (!submitted) return false;
  const { names, digest } = submitted;
  if (keeping.storable.digest(keeping.baseline.snapshot, names) === digest) return true;
  if ((!sent || isForeign) && onServer !== 'echo') return false;
  const { wanted } = sortParts(
    keeping,
    new Map([...parts].filter(([name]) => names.includes(name))),
  );
  return [...wanted].every((part) => hasMoved(keeping, ...part));
}

const IN_CONFLICT = 'the page has another value than when the draft was made';

interface Fit {
  /** What is left to write or to offer, and what is set aside. */
  drafts: StoredDraft[];
  /** What will not be written, or will replace the server's rows. There is none if all is offered, or shown. */
  rejected?: Rejection[];
  /** Whether what is stored will still be right when they are written. */
  isAsStored: boolean;
}

/** If the page has the values of a draft's last submit, only the later edits are left of it. */
export function fitDrafts(
  keeping: Keeping,
  stored: StoredDraft[],
  onServer: OnServer,
  handling: Handling,
): Fit {
  const shown = new Map<string, Content | undefined>();
  let rejected: Rejection[] | undefined;
  let isAsStored = true;

  const drafts = stored.flatMap((draft): StoredDraft[] => {
    const { submitted, origin, savedAt, isOffer, isUnbroken, isChosen, sent, stale } = draft;
    const hasLanded = submitted && hasSubmit(keeping, draft, onServer);
    if (hasLanded || isUnbroken || isChosen || ((sent || stale) && !isOffer)) isAsStored = false;
    if (origin) return [draft];
    const rest = hasLanded ? { ...draft, parts: submitted.parts, submitted: undefined } : draft;
    const { wanted, unplaced, faults, ...parts } = sortParts(keeping, rest.parts);
    for (const [name, content] of parts.shown) shown.set(name, content);
    if (hasLanded && submitted.byBrowser) {
      for (const name of submitted.names) shown.set(name, draft.parts.get(name));
    }
    // What an echo has for a field is the user's own earlier value, and no one else's.
    const echoed = onServer === 'echo' && !isOffer ? [...wanted] : [];
    correctBaseline(
      keeping,
      new Map(echoed.filter((part) => !part[1].rows && hasMoved(keeping, ...part))),
      onServer,
    );
    const unrestored = [...unplaced].map((part) => asideOf('unrestored', savedAt, ...part));
    if (isOffer && (handling === 'draft' || !isInDispute(draft))) {
      return [...unrestored, ...(wanted.size ? [{ ...rest, parts: wanted }] : [])];
    }

    const [written, asides, conflicts] = sift(keeping, wanted, savedAt, handling);
    if (wanted.size || unplaced.size) (rejected ??= []).push(...faults);
    for (const { name, draft: value } of handling === 'ask' ? conflicts : []) {
      rejected!.push({ name, value, reason: IN_CONFLICT });
      isAsStored = false;
    }
    const own = written.size ? [{ ...rest, parts: written, isOffer: false }] : [];
    return [...unrestored, ...asides, ...own];
  });

  correctBaseline(keeping, shown, onServer);
  return { drafts, rejected, isAsStored: isAsStored && !shown.size };
}
