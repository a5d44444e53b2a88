import {
  descendants,
  isLoading,
  onAbort,
  onPage,
  startFill,
  windowOf,
  type DeserializeReport,
} from '../../form/surface.ts';
import { changedNames, sameTexts } from '../snapshots/compare.ts';
import type { Contents } from '../snapshots/contents.ts';
import type { OnServer, StoredDraft } from '../snapshots/draft.ts';
import { joinReports } from '../snapshots/reports.ts';
import { listsIn } from '../snapshots/snapshot.ts';
import { sift, straysOf } from './asides.ts';
import { fitDrafts } from './fit-drafts.ts';
import type { Keeping } from './keeping.ts';
import { addRemoteOptions } from './remote-options.ts';
import { restore, type Restoring } from './restore.ts';
import { isRowCount, neededRows, trueCounts } from './row-counts.ts';

export interface Reopening {
  signal: AbortSignal;
  /** What the user has edited after this time of the edit log is left to them. */
  since: number;
  onServer: OnServer;
  conflicts: 'ask' | 'draft';
  /** Gets what is left of the drafts, before those that are no offers are written. */
  onFit: (drafts: StoredDraft[]) => void;
  /** Gets what turns out later to be in conflict, or to have no place. */
  setAside: (drafts: StoredDraft[]) => void;
  /** Gets a value that was waiting for a control, once the user has edited that. */
  onOverruled?: (drafts: StoredDraft[]) => void;
}

/** Resolves once the page has loaded, and so its widgets have started; or sooner, after `limit` ms. */
export function untilLoaded(
  form: HTMLFormElement,
  signal: AbortSignal,
  limit?: number,
): Promise<void> {
  return new Promise((resolve) => {
    const end = (): unknown => setTimeout(resolve);
    if (!isLoading(form)) return void end();
    onAbort(signal, end, onPage(form, windowOf(form), ['load'], end));
    if (limit) setTimeout(resolve, limit);
  });
}

interface Reopened {
  /** There is none if all is offered, or shown already. */
  report?: DeserializeReport;
  /** The time of the latest draft that has changed the form, of those that the user should be told of. */
  savedAt?: number;
  /** The time of the latest of all, if what is stored is no longer right. */
  outdatedAt?: number;
}

/** Fits some drafts to a form and writes them, oldest first. */
export async function restoreDrafts(
  keeping: Keeping,
  stored: StoredDraft[],
  { signal, since, onServer, conflicts, onFit, setAside, onOverruled }: Reopening,
): Promise<Reopened> {
  const { baseline, storable, unsaved } = keeping;
  const { state, settings, read } = baseline;
  // What the page has set up by now is in the baseline after this.
  read();
  const handling = isLoading(state.form) ? 'loading' : conflicts;
  const { drafts, rejected, isAsStored } = fitDrafts(keeping, stored, onServer, handling);
  onFit(drafts);
  const { snapshot } = baseline;
  const { isUsers, lastOf, now } = state.edits;
  const start = now();
  // What an earlier restore has brought back is newer too. What this one writes is not.
  const isNewer = (node: Element): boolean =>
    isUsers(node, since) && (lastOf(node, 'user') > since || lastOf(node, 'draft') <= start);

  function restoringOf({ origin, savedAt, isChosen }: StoredDraft): Restoring {
    const lists = listsIn(origin ?? snapshot);
    const rows = new Map(
      lists.map(({ element, rows }) => [element, rows.map((row) => row.handle)]),
    );
    return {
      signal,
      waitsUntil: signal,
      admits: (control, name) => !storable.secrets.isDeclared(control, name),
      originalRows: (list) => rows.get(list),
      isNewer: isChosen ? undefined : isNewer,
      isEdited: (row) =>
        !isChosen &&
        descendants(state.rows!.elementOf(row)).some(
          (each) => isNewer(each) || lastOf(each, 'formwire') > start,
        ),
      draft: {
        waiting: unsaved.waiting,
        sift(parts: Contents) {
          baseline.adoptNew(read());
          const [written, asides] = sift(keeping, parts, savedAt, conflicts);
          setAside(asides);
          return written;
        },
        onLost: (...lost) => setAside(straysOf(keeping, savedAt, ...lost)),
        onOverruled: (...lost) => onOverruled?.(straysOf(keeping, savedAt, ...lost)),
      },
    };
  }

  const reports: Partial<DeserializeReport>[] = rejected ? [{ rejected }] : [];
  let savedAt: number | undefined;
  const endFill = startFill(state);
  try {
    for (const draft of drafts.filter(({ isOffer }) => !isOffer)) {
      const [restoring, before] = [restoringOf(draft), read()];
      const parts = new Map([...draft.parts].filter(([name]) => !isRowCount(name)));
      for (const list of settings.writing.rows ? neededRows(state.form, parts) : []) {
        await settings.writing.rows!(...list);
        baseline.adoptNew(read());
      }
      addRemoteOptions(state.form, parts);
      reports.push(await restore(state, parts, settings, restoring));
      const counts = parts.size < draft.parts.size && trueCounts(draft.parts, read());
      if (counts && counts.size) reports.push(await restore(state, counts, settings, restoring));
      unsaved.noteRestored(parts);
      const isNews = !draft.isUnbroken && !draft.isChosen;
      if (isNews && changedNames(before, read(), sameTexts(state)).length) savedAt = draft.savedAt;
    }
    const report = reports[0] && joinReports(...reports);
    for (const control of report?.changed ?? []) state.noteEdit(control, 'draft');
    const latest = Math.max(...stored.map(({ savedAt }) => savedAt));
    return { report, savedAt, outdatedAt: isAsStored ? undefined : latest };
  } finally {
    endFill();
  }
}
