// What has become of a form's draft, as the page is told.
import { isUnanswered } from '../snapshots/draft.ts';
import { loadedWriter } from '../writing/load-writer.ts';
import type { Conflict, Unrestored } from '../writing/unsettled.ts';
import type { DraftKeeper } from './keeper.ts';
import type { DraftState } from './step.ts';
import type { StorageError } from './store.ts';

export type DraftStatus = 'none' | 'offered' | 'restored';

export interface DraftReport {
  readonly draft: DraftStatus;
  /** The fields that the draft and someone else have both changed. */
  readonly conflicts: readonly Readonly<Conflict>[];
  /** The draft's values that have found no control, or were refused. */
  readonly unrestored: readonly Readonly<Unrestored>[];
  /** Why the draft cannot be kept, or could not be read. */
  readonly storageError?: StorageError;
}

export const NO_REPORT: DraftReport = {
  draft: 'none',
  conflicts: [],
  unrestored: [],
};

/** A draft that is all in conflict waits for the user's word, as an offer does. */
function statusOf({ offer, isRestored }: DraftState): DraftStatus {
  if (offer.some(isUnanswered)) return 'offered';
  if (isRestored) return 'restored';
  return offer.some(({ cause }) => cause === 'conflict') ? 'offered' : 'none';
}

/** Half a draft is neither restored nor discarded, so nothing is told of one meanwhile. */
export const isBeingWritten = ({ state, baseline }: DraftKeeper): boolean =>
  baseline.state.fills > 0 || state.held.length > 0;

export function reportOf(keeper: DraftKeeper): DraftReport | undefined {
  if (isBeingWritten(keeper)) return;
  const { state, storageError } = keeper;
  return { ...NO_REPORT, draft: statusOf(state), ...loadedWriter()?.listsOf(keeper), storageError };
}
