// What is left for the user to settle: conflicts, and values that have not come back.
import { textsIn, type Content } from '../snapshots/contents.ts';
import { fieldsNamed } from '../snapshots/parts.ts';
import type { Entry } from '../snapshots/snapshot.ts';
import { fieldsIn } from './asides.ts';
import { claimsOf, isConflict, type Claim } from './claims.ts';
import type { Holder, Keeping } from './keeping.ts';
import { missedBy } from './waiting.ts';

/** A text, or `null` for nothing sent or no such row. A group of boxes, a multiple select, a row and a list have a list of texts. */
export type DraftValue = string | string[] | null;

export interface Conflict {
  /** Of a field, a row or a list. */
  name: string;
  draft: DraftValue;
  page: DraftValue;
}

export interface Unrestored {
  name: string;
  value: DraftValue;
}

export interface Unsettled {
  conflicts: { claim: Claim; content: Content; holder: Holder }[];
  unrestored: { name: string; entries: Entry[]; content: Content; holder: Holder }[];
}

/** The claims of the form's own edits, each with its content. */
export const ownClaims = (keeping: Keeping): { claim: Claim; content: Content }[] =>
  [...keeping.unsaved.find().parts].flatMap(([name, content]) =>
    claimsOf(keeping, keeping.baseline.snapshot, name, content).map((claim) => ({
      claim,
      content,
    })),
  );

export function unsettledIn(keeping: Keeping): Unsettled {
  const { state, baseline, storable, unsaved } = keeping;
  const [conflicts, unrestored]: [Unsettled['conflicts'], Unsettled['unrestored']] = [[], []];

  function addUnrestored(holder: Holder, content: Content, all: Entry[], part?: string): void {
    const kept = storable.withoutSecrets({ entries: all }, baseline.snapshot.parts.get(part!));
    for (const [name, entries] of fieldsIn(kept.entries)) {
      unrestored.push({ name, entries, content, holder });
    }
  }

  for (const holder of state.offer) {
    for (const [name, content] of holder.cause ? holder.parts : []) {
      if (holder.cause === 'unrestored') addUnrestored(holder, content, content.entries, name);
      if (holder.cause !== 'conflict') continue;
      const claims = claimsOf(keeping, baseline.snapshot, name, content);
      // The page may have taken the row's control away since.
      if (!claims.length) addUnrestored(holder, content, content.entries);
      for (const claim of claims) conflicts.push({ claim, content, holder });
    }
  }
  for (const { claim, content } of unsaved.digests.size ? ownClaims(keeping) : []) {
    const holder = claim.found!;
    if (unsaved.digests.has(holder) && isConflict(keeping, claim)) {
      conflicts.push({ claim, content, holder });
    }
  }
  for (const item of unsaved.waiting) {
    addUnrestored(
      item,
      item.content,
      missedBy(baseline.state, item),
      item.row ? undefined : item.name,
    );
  }
  return { conflicts, unrestored };
}

function valueOf(entries: Entry[] | null, isMany: boolean): DraftValue {
  const texts = entries && textsIn(entries);
  return texts && (isMany || texts.length > 1) ? texts : (texts?.[0] ?? null);
}

function takesMany({ found, name }: Pick<Claim, 'found' | 'name'>): boolean {
  if (!found || !('entries' in found)) return !!found || name.endsWith('[]');
  const fields = fieldsNamed(found, name);
  return (
    found.isList ||
    name.endsWith('[]') ||
    fields.filter(({ kind }) => kind === 'checkbox').length > 1 ||
    fields.some(({ kind, control }) => kind === 'select' && control.multiple)
  );
}

/** The same, as plain data for the page. */
export function listsOf(keeping: Keeping): { conflicts: Conflict[]; unrestored: Unrestored[] } {
  const { conflicts, unrestored } = unsettledIn(keeping);
  const { parts } = keeping.baseline.snapshot;
  return {
    conflicts: conflicts.map(({ claim }) => {
      const isMany = claim.kind === 'lost' || takesMany(claim);
      return {
        name: claim.name,
        draft: valueOf(claim.draft, isMany),
        page: valueOf(claim.page, isMany),
      };
    }),
    unrestored: unrestored.map(({ name, entries }) => ({
      name,
      value: valueOf(entries, takesMany({ name, found: parts.get(name) })),
    })),
  };
}
