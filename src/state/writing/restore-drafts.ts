import { descendants, startFill, type DeserializeReport } from '../../form/surface.ts';
import type { Secrets } from '../secrets/secrets.ts';
import type { Contents } from '../snapshots/contents.ts';
import type { OnServer, StoredDraft } from '../snapshots/draft.ts';
import { joinReports } from '../snapshots/reports.ts';
import { listsIn, type Snapshot } from '../snapshots/snapshot.ts';
import { fitDrafts, type Digest, type Fitting } from './fit-drafts.ts';
import { restore } from './restore.ts';
import type { Waiting } from './waiting.ts';

export interface Reopening {
  signal: AbortSignal;
  /** What the user has edited after this time of the edit log is left to them. */
  since: number;
  onServer: OnServer;
  /** Gets what is left of the drafts, before those that are no offers are written. */
  onFit: (drafts: StoredDraft[]) => void;
}

/**
 * Fits some drafts to a form and writes them, oldest first. Resolves to the report, if any was
 * written, and to the time of the latest, if what is stored is no longer right.
 */
export async function restoreDrafts(
  baseline: Fitting & { correct: (saved: Snapshot, names: string[]) => void },
  { digest, secrets }: { digest: Digest; secrets: Secrets },
  unsaved: { waiting: Set<Waiting>; noteRestored: (parts: Contents) => void },
  stored: StoredDraft[],
  { signal, since, onServer, onFit }: Reopening,
): Promise<[DeserializeReport | undefined, outdatedAt: number | undefined]> {
  const { drafts, saved, shown, isAsStored } = fitDrafts(baseline, stored, digest, onServer);
  baseline.correct(saved, shown);
  onFit(drafts);
  const { state, settings, snapshot } = baseline;
  const { isUsers, lastOf, now } = state.edits;
  const start = now();
  // What an earlier restore has brought back is newer too. What this one writes is not.
  const isNewer = (node: Element): boolean =>
    isUsers(node, since) && (lastOf(node, 'user') > since || lastOf(node, 'draft') <= start);
  const reports: Partial<DeserializeReport>[] = [];
  const endFill = startFill(state);
  try {
    for (const { parts, origin, conflicts } of drafts.filter(({ isOffer }) => !isOffer)) {
      const lists = listsIn(origin ?? snapshot);
      const rows = new Map(
        lists.map(({ element, rows }) => [element, rows.map((row) => row.element)]),
      );
      const report = await restore(state, parts, settings, {
        signal,
        waitsUntil: signal,
        waiting: unsaved.waiting,
        admits: (control, name) => !secrets.isDeclared(control, name),
        originalRows: (list) => rows.get(list),
        isNewer,
        isEdited: (row) =>
          descendants(row).some((each) => isNewer(each) || lastOf(each, 'formwire') > start),
      });
      reports.push({ rejected: conflicts }, report);
      unsaved.noteRestored(parts);
    }
    const report = reports[0] && joinReports(...reports);
    for (const control of report?.changed ?? []) state.noteEdit(control, 'draft');
    return [report, isAsStored ? undefined : stored[stored.length - 1]!.savedAt];
  } finally {
    endFill();
  }
}
