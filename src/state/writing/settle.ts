// Restoring and discarding some fields of a draft.
import { asOwnWrite, fireEdit } from '../../form/surface.ts';
import { withoutEntries, type Content, type Contents } from '../snapshots/contents.ts';
import type { StoredDraft } from '../snapshots/draft.ts';
import { withNamed, type Entry } from '../snapshots/snapshot.ts';
import { straysOf } from './asides.ts';
import { claimsOf, excerpt, isNamedBy, withDigests, without, type Claim } from './claims.ts';
import type { Holder, Keeping, Which } from './keeping.ts';
import { restore } from './restore.ts';
import { revertTo } from './revert.ts';
import { ownClaims, unsettledIn } from './unsettled.ts';
import { missedBy } from './waiting.ts';

type IsMeant = (holder: Holder | undefined, name: string) => boolean;

const testOf =
  (which: Which | undefined): IsMeant =>
  (holder, name) =>
    typeof which === 'function'
      ? !!holder && which(holder, name)
      : !which || isNamedBy([which].flat(), name);

/** The offer in two: what is meant, and the rest. */
function splitOffer(
  keeping: Keeping,
  isMeant: IsMeant,
): [meant: StoredDraft[], rest: StoredDraft[]] {
  const [meant, rest]: ReturnType<typeof splitOffer> = [[], []];
  for (const draft of keeping.state.offer) {
    const [taken, left] = [new Map<string, Content>(), new Map<string, Content>()];
    for (const [name, content] of draft.parts) {
      if (isMeant(draft, name)) {
        taken.set(name, content);
        continue;
      }
      const isField = ([each]: Entry): boolean => isMeant(draft, each);
      const claims = claimsOf(keeping, keeping.baseline.snapshot, name, content).filter((claim) =>
        isMeant(draft, claim.name),
      );
      const others =
        draft.cause === 'unrestored' ? withoutEntries(content, isField) : without(content, claims);
      if (claims.length) taken.set(name, excerpt(name, content, claims));
      if (others && (others.entries.length || draft.cause !== 'unrestored')) left.set(name, others);
    }
    const isWhole = (parts: Contents): boolean =>
      [...draft.parts].every(([name, content]) => parts.get(name) === content);
    // What was submitted is true only of the whole.
    const withParts = (parts: Contents): StoredDraft =>
      isWhole(parts) ? draft : { ...draft, parts, submitted: undefined };
    if (taken.size) meant.push(withParts(taken));
    if (left.size) rest.push(withParts(left));
  }
  return [meant, rest];
}

/** Says what is to be written, and what is offered after that. A conflict that has been written stays so. */
export function accept(
  keeping: Keeping,
  which?: Which,
): { drafts: StoredDraft[]; offer: StoredDraft[] } {
  const isMeant = testOf(which);
  const kept = unsettledIn(keeping).conflicts.filter(({ claim, holder }) =>
    isMeant(holder, claim.name),
  );
  for (const { claim, holder } of kept) {
    if (holder === claim.found) keeping.unsaved.digests.delete(holder);
  }
  const hasPlace = (holder: Holder | undefined): boolean =>
    (holder as StoredDraft).cause !== 'unrestored';
  const [meant, offer] = splitOffer(
    keeping,
    (holder, name) => hasPlace(holder) && isMeant(holder, name),
  );
  const drafts = meant.map((draft) => {
    if (draft.cause !== 'conflict') return draft;
    const parts = new Map(
      [...draft.parts].map(([name, each]) => [name, withDigests(each, undefined)]),
    );
    return { ...draft, parts, savedAt: Date.now(), isChosen: true };
  });
  return { drafts, offer };
}

/** Gives some of the form's own changes their baseline back. */
async function takeBack(
  { baseline }: Keeping,
  claims: Claim[],
  signal: AbortSignal,
): Promise<void> {
  const { state, settings, snapshot, read } = baseline;
  const restoring = { signal, waitsUntil: signal };
  const ofKind = (kind: Claim['kind']): Claim[] => claims.filter((claim) => claim.kind === kind);
  const cells = new Map(ofKind('cell').map(({ name, page }) => [name, { entries: page! }]));
  if (cells.size) await restore(state, cells, settings, { ...restoring, extent: 'cells' });
  const names = ofKind('part').map(({ name }) => name);
  if (names.length) await revertTo(baseline, withNamed(read(), snapshot, names), restoring);
  for (const [row, { element: list, rows }] of ofKind('removal').map(({ place }) => place!)) {
    const present = state.rows!.rowsOf(list);
    if (present.includes(row.handle)) state.rows!.revive(row.handle);
    else {
      present.splice(rows.indexOf(row), 0, row.handle);
      await state.rows!.setRows(list, present);
      asOwnWrite(() => fireEdit(list));
    }
  }
}

/** Drops some values of a draft. It gives what is still offered, and the write of what had been restored. */
export function discard(
  keeping: Keeping,
  which: Which,
  signal: AbortSignal,
): [StoredDraft[], Promise<void>] {
  const { baseline, unsaved } = keeping;
  const isMeant = testOf(which);
  const [meant, offer] = splitOffer(keeping, isMeant);
  for (const item of unsaved.waiting) {
    const missed = missedBy(baseline.state, item);
    const gone = item.missed.filter((_, at) => isMeant(item, missed[at]![0]));
    const isGone = ([name]: Entry): boolean => gone.some(([each]) => each === name);
    item.content = withoutEntries(item.content, isGone);
    item.missed = item.missed.filter((entry) => !isGone(entry));
    if (gone.length && !item.missed.length) unsaved.waiting.delete(item);
  }
  const offered = meant.flatMap(({ parts }) =>
    [...parts].flatMap((part) => claimsOf(keeping, baseline.snapshot, ...part)),
  );
  const isFromDraft = ({ found }: Claim): boolean =>
    !found ||
    !('fields' in found) ||
    found.fields.some(({ control }) => baseline.state.edits.lastOf(control, 'draft'));

  /** The user's own edit stays, be it beside an offer or of a field that no draft has written. */
  function isTakenBack(claim: Claim): boolean {
    const rivals = offered.filter(({ found }) => found && found === claim.found);
    if (rivals.length) {
      return rivals.some(({ draft }) => JSON.stringify(draft) === JSON.stringify(claim.draft));
    }
    return (
      isMeant(claim.found, claim.name) && (unsaved.digests.has(claim.found) || isFromDraft(claim))
    );
  }
  const claims = ownClaims(keeping)
    .map(({ claim }) => claim)
    .filter(isTakenBack);
  for (const { found } of claims) unsaved.digests.delete(found);
  return [offer, takeBack(keeping, claims, signal)];
}

/** Ends every wait, and gives what it was for as asides. */
export function stopWaiting(keeping: Keeping): StoredDraft[] {
  const { baseline, unsaved } = keeping;
  const asides = [...unsaved.waiting].flatMap((item) =>
    straysOf(keeping, Date.now(), missedBy(baseline.state, item), item.content),
  );
  unsaved.waiting.clear();
  return asides;
}
