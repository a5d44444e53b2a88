import { mistake } from '../../data/arguments.ts';
import { errorSelectorOf, type MarkOptions } from '../../evidence/marks.ts';
import { nameFilter, type FillOptions } from '../../form/surface.ts';
import { draftSettings, type DraftSettings, type KeepOptions } from '../drafts/settings.ts';
import type { NoticeMessages } from '../notice/messages.ts';
import { stateSettings, type BaselineOptions, type StateSettings } from '../snapshots/settings.ts';

/** The options of a connection's draft. */
export interface DraftOptions extends KeepOptions, Pick<FillOptions, 'include' | 'exclude'> {}

export interface SessionOptions extends BaselineOptions, MarkOptions {
  draft?: boolean | DraftOptions;
  messages?: { notice?: NoticeMessages };
}

export interface SessionSettings {
  state: StateSettings;
  /** `undefined` for a form that keeps no draft. */
  draft: DraftSettings | undefined;
  errorSelector: string;
  /** Only where the `page` sends does a server answer with a new rendering of the form. */
  sender: 'formwire' | 'page';
  /** Whether edits are saved unasked. One that is taken back is then unsaved, if the server may hold it. */
  autosaves?: () => boolean;
  /** Gets a failure that the user should know of. */
  report: (error: unknown) => void;
}

/** @throws `TypeError` for a wrong option. */
export function sessionSettings(
  form: HTMLFormElement,
  options: SessionOptions,
  sender: SessionSettings['sender'],
  report: SessionSettings['report'],
): SessionSettings {
  const state = stateSettings(options);
  const given = options.draft === true ? {} : options.draft || undefined;
  if (given && typeof given !== 'object') throw mistake('draft to be true or options', given);
  const draft = given && {
    ...draftSettings(given, options.messages?.notice),
    isWanted: nameFilter(state.reading.parseName, given.include, given.exclude),
  };
  return { state, draft, errorSelector: errorSelectorOf(form, options), sender, report };
}
