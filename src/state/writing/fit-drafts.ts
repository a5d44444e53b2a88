// How stored drafts fit the form as it is now.
import type { NameParser } from '../../data/names.ts';
import type { Rejection } from '../../form/surface.ts';
import type { Content, Contents, Ids } from '../snapshots/contents.ts';
import type { Edits, OnServer, StoredDraft } from '../snapshots/draft.ts';
import { idsIn } from '../snapshots/ids.ts';
import {
  controlsNamed,
  entriesNamed,
  isSameEntries,
  withEntries,
  type Entry,
  type Snapshot,
} from '../snapshots/snapshot.ts';
import { markupEntries } from './markup-entries.ts';
import type { Source } from './revert.ts';

/** Whether a form has a part as a draft does. */
function holds(snapshot: Snapshot, name: string, { entries, rows }: Content): boolean {
  const [own, list] = [entriesNamed(snapshot, name), snapshot.lists.get(name)];
  const planned = rows?.[name];
  if (!planned) return !list && isSameEntries(entries, own);
  const texts = new Set(own.map((entry) => JSON.stringify(entry)));
  return (
    planned.length === list?.rows.length &&
    planned.every(({ id }, at) => !id || id === list.rows[at]!.id) &&
    Object.keys(rows).length === 1 &&
    entries.every((entry) => texts.has(JSON.stringify(entry)) || entry[1] === '')
  );
}

/** Whether a form has all the values of a draft. */
export const isHeldBy = (snapshot: Snapshot, { parts }: Edits): boolean =>
  [...parts].every((part) => holds(snapshot, ...part));

/**
 * Takes out the parts of another record, and reports them. It also reports a list of the page's own
 * whose rows have changed, as such a list comes back whole.
 */
function splitDraftByRecord(
  parts: Contents,
  baseline: Snapshot,
  parse: NameParser,
): [ours: Contents, conflicts: Rejection[]] {
  const idsOf = idsIn(baseline, parse);
  const ours = new Map(parts);
  const conflicts = [...parts].flatMap(([name, { ids, entries, removed }]) => {
    const now = idsOf(name);
    const differs = (which: keyof Ids): boolean =>
      (ids?.[which]?.join() ?? '') !== (now?.[which]?.join() ?? '');
    if (ids?.around?.length && differs('around') && now?.around?.length) {
      ours.delete(name);
      return { name, value: entries, reason: 'the draft is of a record with another id' };
    }
    const reason = "the list's rows have changed since the draft, which has replaced them";
    const isReplaced = ids && !removed && baseline.parts.get(name)?.isList && differs('inside');
    return isReplaced ? { name, value: now?.inside, reason } : [];
  });
  return [ours, conflicts];
}

export type Fitting = Source & { readonly snapshot: Snapshot };
export type Digest = (snapshot: Snapshot, names: string[]) => number;

interface Fit {
  /** What is left to write. */
  drafts: StoredDraft[];
  /** The names that the page shows already, and the form as the server holds those. */
  shown: string[];
  saved: Snapshot;
  /** Whether what is stored will still be right when they are written. */
  isAsStored: boolean;
}

/** If the page has the values of a draft's last submit, only the later edits are left of it. */
export function fitDrafts(
  { state, settings, snapshot }: Fitting,
  stored: StoredDraft[],
  digest: Digest,
  onServer: OnServer,
): Fit {
  const shown: string[] = [];
  let isAsStored = true;

  const drafts = stored.flatMap((draft) => {
    const { submitted, origin, isOffer, isUnbroken, sent } = draft;
    const hasLanded = submitted && digest(snapshot, submitted.names) === submitted.digest;
    if (hasLanded || isUnbroken || (sent && !isOffer)) isAsStored = false;
    if (origin) return draft;
    const rest = hasLanded ? { ...draft, parts: submitted.parts, submitted: undefined } : draft;
    const [parts, conflicts] = splitDraftByRecord(rest.parts, snapshot, settings.reading.parseName);
    // A browser may have put an edit back by itself, and it is unsaved all the same.
    for (const [name, content] of parts) {
      if (!content.rows && holds(snapshot, name, content) && parts.delete(name)) shown.push(name);
    }
    if (hasLanded && submitted.byBrowser) shown.push(...submitted.names);
    const isWanted = parts.size || conflicts.length;
    return isWanted ? { ...rest, parts, conflicts, isOffer: isOffer && parts.size > 0 } : [];
  });

  const unsaved = shown.flatMap((name): [string, Entry[]][] => {
    const part = snapshot.parts.get(name);
    const isInMarkup = onServer === 'markup' && part && !part.isList;
    const entries = onServer === 'unknown' ? [] : isInMarkup && markupEntries(name, part);
    if (!entries || isSameEntries(entries, part?.entries)) return [];
    // A hidden input goes into a draft only once it has been edited.
    for (const control of controlsNamed(snapshot, name)) state.noteEdit(control, 'formwire');
    return [[name, entries]];
  });
  return {
    drafts,
    shown,
    saved: withEntries(snapshot, unsaved),
    isAsStored: isAsStored && !shown.length,
  };
}
