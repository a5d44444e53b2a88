import { mistake } from '../data/arguments.ts';
import type { MarkOptions } from '../evidence/marks.ts';
import type { NoticeMessages } from '../state/notice/messages.ts';
import {
  sessionSettings,
  type DraftOptions,
  type SessionSettings,
} from '../state/session/settings.ts';
import type { StateOptions } from '../state/snapshots/settings.ts';

/** Options of `guard`: those of `serialize` and `fill`, and these. */
export interface GuardOptions extends StateOptions, MarkOptions {
  /** The draft's options, or `false` for none. Default: a draft with the notice. */
  draft?: boolean | DraftOptions;
  /** Asks before unsaved changes are left. Default: `true`. */
  warn?: boolean | 'unload';
  /** `'any'` takes a script's change for an edit too, once the page has loaded. Default: `'user'`. */
  edits?: 'any' | 'user';
  /** That of a preset which `forLibrary` has made. Default: Turbo, htmx and Unpoly. */
  library?: (parts: never) => unknown;
  /** The question that `warn` asks before a library's navigation, and the words of the notice. */
  messages?: { leave?: string; notice?: NoticeMessages };
  /** Gets a failure, and what a subscriber throws. Default: `console.error`. */
  onError?: (error: unknown) => void;
}

/** @throws `TypeError` for a wrong option. */
export function guardSettings(form: HTMLFormElement, options: GuardOptions): SessionSettings {
  const { edits = 'user', onError = console.error, library } = options;
  for (const [name, value] of Object.entries({ onError, library })) {
    if (value != null && typeof value !== 'function') {
      throw mistake(`${name} to be a function`, value);
    }
  }
  const given = (options.draft ?? true) === true ? {} : options.draft;
  const draft = given && typeof given === 'object' ? { notice: true, ...given } : given;
  return sessionSettings(form, { ...options, edits, draft, signal: undefined }, 'page', onError);
}
