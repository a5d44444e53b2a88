// What has become of a form's draft, as the page is told.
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
export function statusOf({ offer, isRestored }: DraftState): DraftStatus {
  if (offer.some(({ cause }) => !cause)) return 'offered';
  if (isRestored) return 'restored';
  return offer.some(({ cause }) => cause === 'conflict') ? 'offered' : 'none';
}

/** It is blank while the form is being written: half a draft is neither restored nor discarded. */
export function reportOf(keeper: DraftKeeper): DraftReport | undefined {
  const { state, storageError, baseline } = keeper;
  if (baseline.state.fills || state.held.length) return;
  return { ...NO_REPORT, draft: statusOf(state), ...loadedWriter()?.listsOf(keeper), storageError };
}
