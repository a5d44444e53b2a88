// A form's draft as one value, and the one function that moves it. docs/architecture.md has the table.
import type { StoredDraft } from '../snapshots/draft.ts';

export interface DraftState {
  /**
   * With `none` the user has done nothing yet. The form's edits are stored while the draft is `live`,
   * and beside one that is `offered`, but not while `restoring` has written only half of one.
   */
  readonly stage: 'none' | 'offered' | 'restoring' | 'live';
  /** The drafts that wait for the user's word. One with a `cause` is what is left of another. */
  readonly offer: StoredDraft[];
  /** The drafts that are not in the form yet, or no longer. They stay stored, and end as its edits do. */
  readonly held: StoredDraft[];
  /** Whether the form's edits have come from a draft. */
  readonly isRestored: boolean;
  /** The time of that draft, if this session has changed the form by it. */
  readonly savedAt?: number;
  /** Whether they have been submitted, with no word of the outcome. */
  readonly isSent: boolean;
}

export type DraftEvent =
  | { type: 'hold'; drafts: StoredDraft[]; isRestored?: boolean }
  | { type: 'fit' | 'narrow'; drafts: StoredDraft[] }
  /** The `drafts` are to be written, and the `offer` stays. Default: all that is offered, and nothing. */
  | { type: 'accept'; drafts?: StoredDraft[]; offer?: StoredDraft[] }
  | { type: 'act' | 'edit' | 'send' | 'fail' | 'revert' | 'save' }
  | { type: 'written'; savedAt?: number };

export const NO_DRAFT: DraftState = {
  stage: 'none',
  offer: [],
  held: [],
  isRestored: false,
  savedAt: undefined,
  isSent: false,
};

export function step(draft: DraftState, event: DraftEvent): DraftState {
  const { stage, offer, held, isRestored } = draft;
  /** The state with some changes, once nothing is being written. */
  const resting = (
    changes: Partial<DraftState>,
    idle: DraftState['stage'] = 'live',
  ): DraftState => {
    const next = { ...draft, ...changes };
    return { ...next, stage: next.offer.length ? 'offered' : idle };
  };
  const changed = (changes: Partial<DraftState>): DraftState =>
    stage === 'restoring' ? { ...draft, ...changes } : resting(changes);

  switch (event.type) {
    case 'act':
      return changed({});
    case 'edit':
      return changed({ isSent: false });
    case 'send':
      return changed({ isSent: true });
    case 'hold':
      if (!event.drafts.length && !event.isRestored) return draft;
      return changed({
        held: [...held, ...event.drafts],
        isRestored: event.isRestored ?? isRestored,
      });
    case 'accept': {
      const accepted = (event.drafts ?? offer).map((each) => ({
        ...each,
        isOffer: false,
        cause: undefined,
      }));
      return changed({ offer: event.offer ?? [], held: [...accepted, ...held] });
    }
    case 'narrow':
      return changed({ offer: event.drafts });
    case 'fit': {
      const rest = event.drafts.filter(({ isOffer }) => !isOffer);
      return {
        ...draft,
        stage: 'restoring',
        offer: [...offer, ...event.drafts.filter(({ isOffer }) => isOffer)],
        held: rest,
        isRestored: isRestored || rest.some(({ isUnbroken }) => !isUnbroken),
      };
    }
    case 'written':
      return resting({ held: [], savedAt: event.savedAt ?? draft.savedAt });
    case 'fail':
      return resting({ offer: [...offer, ...held], held: [] });
    case 'revert':
      return resting({ ...NO_DRAFT, offer });
    case 'save':
      return resting({ ...NO_DRAFT, offer }, 'none');
  }
}
