// Restore and Discard, for a whole draft or for some of its fields.
import { tellStatus, type DeserializeReport } from '../../form/surface.ts';
import { isUnanswered, type OnServer } from '../snapshots/draft.ts';
import type { Which } from '../writing/keeping.ts';
import { loadedWriter, loadWriter } from '../writing/load-writer.ts';
import type { DraftKeeper } from './keeper.ts';

/** With no names it is about all fields, and may be passed on as a listener. */
export interface Choice<Result> {
  (): Promise<Result>;
  (names: readonly string[] | undefined): Promise<Result>;
}

export interface DraftChoices {
  keeper: DraftKeeper;
  restoreDraft: (which?: Which) => Promise<DeserializeReport | undefined>;
  discardDraft: (which?: Which) => Promise<void>;
}

/** `revert` gives the form its baseline back. */
export function draftChoices(
  keeper: DraftKeeper,
  signal: AbortSignal,
  onServer: () => OnServer,
  revert: () => Promise<unknown>,
): DraftChoices {
  /** As a listener, a choice gets an event, which names no field. */
  const choice =
    <Result>(make: (which: Which | undefined) => Promise<Result>) =>
    async (given?: Which): Promise<Result | undefined> => {
      const isNaming = Array.isArray(given) || /string|function/.test(typeof given);
      if (isNaming && !loadedWriter()) await loadWriter();
      try {
        return await keeper.whenStill(async () =>
          signal.aborted ? undefined : make(isNaming ? given : undefined),
        );
      } finally {
        tellStatus(keeper.baseline.state);
      }
    };

  return {
    keeper,
    restoreDraft: choice((which) =>
      keeper.restore({ type: 'accept', ...loadedWriter()?.accept(keeper, which) }, onServer()),
    ),
    discardDraft: choice(async (which) => {
      const { offer, isRestored } = keeper.state;
      const isOffered = offer.some(isUnanswered);
      const [drafts, writing] = which ? loadedWriter()!.discard(keeper, which, signal) : [[]];
      keeper.move({ type: 'narrow', drafts });
      if (which) await writing;
      else if (isRestored && !isOffered) await revert();
      else keeper.unsaved.waiting.clear();
      if (!signal.aborted) keeper.store();
    }),
  };
}
