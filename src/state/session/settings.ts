import { mistake, oneOf } from '../../data/arguments.ts';
import { nameFilter, type FillOptions, type NameFilter } from '../../form/surface.ts';
import type { StoreOptions } from '../drafts/store.ts';
import { stateSettings, type StateOptions, type StateSettings } from '../snapshots/settings.ts';

/** The options of a connection's draft. */
export interface DraftOptions extends StoreOptions, Pick<FillOptions, 'include' | 'exclude'> {
  /** `'ask'` offers a draft, and writes it only on `restoreDraft()`. Default: `'auto'`. */
  restore?: 'auto' | 'ask';
  /** Removes the draft at each submit, be it a success or not. Default: `false`. */
  clearOnSubmit?: boolean;
}

export interface SessionOptions extends StateOptions {
  draft?: boolean | DraftOptions;
}

export interface SessionSettings {
  state: StateSettings;
  /** `undefined` for a form that keeps no draft. */
  draft: DraftOptions | undefined;
  isDrafted: NameFilter | undefined;
  /** Only where the `page` sends does a server answer with a new rendering of the form. */
  sender: 'formwire' | 'page';
  /** Gets a failure that the user should know of. */
  report: (error: unknown) => void;
}

/** @throws `TypeError` for a wrong option. */
export function sessionSettings(
  options: SessionOptions,
  sender: SessionSettings['sender'],
  report: SessionSettings['report'],
): SessionSettings {
  const state = stateSettings(options);
  const draft = options.draft === true ? {} : options.draft || undefined;
  if (draft && typeof draft !== 'object') throw mistake('draft to be true or options', draft);
  oneOf('restore', draft?.restore, ['auto', 'ask']);
  const isDrafted = nameFilter(state.reading.parseName, draft?.include, draft?.exclude);
  return { state, draft, isDrafted, sender, report };
}
