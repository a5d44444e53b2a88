// Writing the drafts that a keeper holds, one restore after the other.
import { isLoading, tellStatus, type DeserializeReport } from '../../form/surface.ts';
import type { OnServer, StoredDraft } from '../snapshots/draft.ts';
import { joinReports } from '../snapshots/reports.ts';
import type { Keeping } from '../writing/keeping.ts';
import { loadedWriter, loadWriter } from '../writing/load-writer.ts';
import type { Reopening } from '../writing/restore-drafts.ts';
import type { DraftEvent, DraftState } from './step.ts';

type Restoring = Promise<DeserializeReport | undefined>;

export interface Restorer {
  /** Holds some drafts, or accepts the offer, and writes what is held. It resolves to `undefined` if nothing is. */
  restore: (event: DraftEvent, onServer: OnServer) => Restoring;
  /** Runs some work at once, or else when no draft is being written. */
  whenStill: <Result>(work: () => Promise<Result>) => Promise<Result>;
}

/** What a restorer asks of its keeper. */
interface Holding extends Pick<Reopening, 'since' | 'conflicts' | 'setAside' | 'onOverruled'> {
  keeper: () => Keeping & { readonly state: DraftState; move: (event: DraftEvent) => void };
  /** It aborts when the form's edits are next saved or taken back. */
  ending: () => AbortSignal;
  /** Gets the time of the latest draft, if what is stored is no longer right. */
  onWritten: (outdatedAt: number | undefined) => void;
  onError: ((error: unknown) => void) | undefined;
}

/** How long a draft waits for the page's widgets. One slow image must not keep it from the user. */
const LOADING_MS = 3000;

const isEarly = ({ cause }: StoredDraft): boolean => cause === 'loading';

export function restorerOf(holding: Holding, signal: AbortSignal): Restorer {
  let writing: Promise<unknown> | undefined;

  async function write(event: DraftEvent, onServer: OnServer): Restoring {
    const [keeper, ending] = [holding.keeper(), holding.ending()];
    const { move } = keeper;
    move(event);
    if (!keeper.state.held.length) return;
    try {
      const { restoreDrafts, untilLoaded } = loadedWriter() ?? (await loadWriter());
      const { state, settings } = keeper.baseline;
      // A sent draft ends if the page has other values than it had, which a widget may yet give it.
      const isSent = keeper.state.held.some(({ sent }) => sent);
      if (isLoading(state.form) && (isSent || settings.edits === 'user')) {
        await untilLoaded(state.form, ending, isSent ? undefined : LOADING_MS);
      }
      const { held, stage } = keeper.state;
      if (ending.aborted || !held.length || stage === 'restoring') return;
      const { report, savedAt, outdatedAt } = await restoreDrafts(keeper, held, {
        ...holding,
        signal: ending,
        onServer,
        onFit: (drafts) => move({ type: 'fit', drafts }),
      });
      move({ type: 'written', savedAt });
      holding.onWritten(outdatedAt);
      return report;
    } catch (error) {
      if (ending.aborted) return;
      const reason = 'the code that restores a draft could not be loaded';
      const rejected = keeper.state.held.flatMap(({ parts }) =>
        [...parts].map(([name, { entries }]) => ({ name, value: entries, reason })),
      );
      move({ type: 'fail' });
      if (loadedWriter()) throw error;
      holding.onError?.(error);
      return joinReports({ rejected });
    }
  }

  const whenStill: Restorer['whenStill'] = (work) =>
    writing ? writing.then(() => whenStill(work)) : work();

  async function restore(event: DraftEvent, onServer: OnServer): Restoring {
    const keeper = holding.keeper();
    const written = write(event, onServer);
    const all = (writing = Promise.allSettled([writing, written]).then(() => {
      if (writing === all) writing = undefined;
    }));
    const report = await written.finally(() => tellStatus(keeper.baseline.state));
    if (!keeper.state.offer.some(isEarly)) return report;

    await loadedWriter()!.untilLoaded(keeper.baseline.state.form, signal);
    const later = await whenStill(() => {
      const { offer } = keeper.state;
      const rest = offer.filter((each) => !isEarly(each));
      return restore({ type: 'accept', drafts: offer.filter(isEarly), offer: rest }, onServer);
    });
    return joinReports(report, later);
  }

  return { restore, whenStill };
}
