import { checkForm, pendingIn, wired, type DeserializeReport } from '../form/surface.ts';
import { anyLibrary } from '../presets/libraries/any-library.ts';
import type { Choice } from '../state/drafts/choices.ts';
import { wireNotice } from '../state/drafts/load-notice.ts';
import { holdSubmits } from '../state/session/controls.ts';
import { wireDraftButtons } from '../state/session/draft-buttons.ts';
import { followNavigation } from '../state/session/leaving.ts';
import { sessionsOf } from '../state/session/sessions.ts';
import { viewOf, type ConnectionState } from '../state/session/view.ts';
import { guardSettings, type GuardOptions } from './options.ts';
import { hearResets, hearSubmits } from './submits.ts';

/** What {@link guard} returns: the members of a connection that apply. They may be passed on by themselves. */
export interface Guard {
  /** Its `errors` are always empty, as the page shows those itself. */
  readonly state: ConnectionState;
  /** Calls `listener` now and at each change of `state`. Returns the function that ends that. */
  subscribe: (listener: (state: ConnectionState) => void) => () => void;
  /** The report of what was written from a draft; `undefined` if nothing was. */
  ready: Promise<DeserializeReport | undefined>;
  /** The JSON Merge Patch from the baseline to the form's object. */
  changes: () => Record<string, unknown>;
  /** Fills the baseline back in, and removes the draft of the edits. */
  revert: () => Promise<DeserializeReport>;
  /** The page's own script has saved the form, and the server has answered with this record. */
  saved: (record?: object) => Promise<void>;
  /** The page's own script has failed to save the form. */
  failed: () => void;
  /** Writes what is offered or in conflict: these fields, or all. */
  restoreDraft: Choice<DeserializeReport | undefined>;
  /** Removes these fields from the draft, or all, and takes back those that have been restored. */
  discardDraft: Choice<void>;
  stop: () => void;
}

/**
 * Keeps a user's edits safe in a form that a server renders: with a draft, a notice of it, and a
 * warning before they are left. It never validates or sends, and it follows Turbo, htmx and Unpoly.
 *
 * @throws `TypeError` for a wrong form or option.
 * @example
 * guard(form, { draft: { user: 42 } });
 */
export function guard(form: HTMLFormElement, options: GuardOptions = {}): Guard {
  checkForm(form);
  const settings = guardSettings(form, options);
  const { warn = true, library = anyLibrary, messages } = options;

  return wired(options.signal, (signal, stop) => {
    const sessions = sessionsOf(form, settings, signal);
    const view = viewOf(sessions, signal, () => [], options.onError);
    holdSubmits(sessions, signal);
    hearSubmits(sessions, signal);
    hearResets(sessions, signal);
    wireDraftButtons(sessions, signal);
    wireNotice(form, settings.draft, signal, () => sessions.current.choices);
    followNavigation(sessions, { warn, library, messages }, signal);

    return {
      get state() {
        return view.state;
      },
      subscribe: view.subscribe,
      ready: sessions.ready,
      changes: () => sessions.current.changes.patch(),
      revert: () => sessions.current.revert(),
      saved: (record) => sessions.current.settle(pendingIn(sessions.state), 'saved', record),
      failed: () => void sessions.current.settle(pendingIn(sessions.state), 'failed'),
      restoreDraft: (names?: readonly string[]) => sessions.current.choices.restoreDraft(names),
      discardDraft: (names?: readonly string[]) => sessions.current.choices.discardDraft(names),
      stop,
    };
  });
}
