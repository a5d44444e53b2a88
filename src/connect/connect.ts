import {
  checkForm,
  onAbort,
  wired,
  type DeserializeReport,
  type WritableData,
} from '../form/surface.ts';
import { startRows } from '../rows/edit-rows.ts';
import type { RowsEditor } from '../rows/index.ts';
import type { Choice } from '../state/drafts/choices.ts';
import { wireNotice } from '../state/drafts/load-notice.ts';
import { wireControls } from '../state/session/controls.ts';
import { followNavigation } from '../state/session/leaving.ts';
import { sessionsOf } from '../state/session/sessions.ts';
import { viewOf, type ConnectionState } from '../state/session/view.ts';
import { validatorOf } from '../submit/validate.ts';
import { mendErrors, shownErrorsIn } from './errors.ts';
import { connectSettings, type ConnectOptions } from './options.ts';
import { wireSending } from './sending.ts';

/** What {@link connect} returns. Its functions may be passed on by themselves. */
export interface Connection {
  readonly state: ConnectionState;
  /** Calls `listener` now and at each change of `state`. Returns the function that ends that. */
  subscribe: (listener: (state: ConnectionState) => void) => () => void;
  /** The report of what was written at the start, from a draft or the URL; `undefined` if nothing was. */
  ready: Promise<DeserializeReport | undefined>;
  /** Fills the form, rows too, takes that for the baseline, and then applies that record's draft. */
  load: (record: WritableData) => Promise<DeserializeReport>;
  /** Checks the controls under `root`, shows their errors and no others, and resolves to whether there were none. */
  validate: (root?: Element) => Promise<boolean>;
  /** The JSON Merge Patch from the baseline to the form's object. */
  changes: () => Record<string, unknown>;
  /** Fills the baseline back in, and removes the draft of the edits. A reset of the form does this too. */
  revert: () => Promise<DeserializeReport>;
  rows: RowsEditor;
  /** With `send: false`: the submit has succeeded, and the server has answered with this record. */
  saved: (record?: object) => Promise<void>;
  /** With `send: false`: the submit has failed, perhaps with errors to show. */
  failed: (errors?: object) => void;
  /** Writes what is offered or in conflict: these fields, or all. */
  restoreDraft: Choice<DeserializeReport | undefined>;
  /** Removes these fields from the draft, or all, and takes back those that have been restored. */
  discardDraft: Choice<void>;
  stop: () => void;
}

/**
 * Joins a form's rows, validation, sending, errors, unsaved changes and draft. The form gets
 * `data-state`, `data-dirty` and `data-draft`, and fires `formwire:state` when one of them or an error changes.
 *
 * @throws `TypeError` for a wrong form or option, and for options that cannot work together.
 * @example
 * const order = connect(form, { schema, draft: true, warn: true });
 * await order.load(record);
 */
export function connect<Data = Record<string, unknown>>(
  form: HTMLFormElement,
  options: ConnectOptions<Data> = {},
): Connection {
  checkForm(form);
  const settings = connectSettings(form, options);
  const { url } = options;

  return wired(options.signal, (signal, stop) => {
    const rows = startRows(form, options);
    onAbort(signal, rows.stop);
    const sessions = sessionsOf(form, settings.session, signal);
    const view = viewOf(sessions, signal, () => shownErrorsIn(form), options.onError);
    wireControls(sessions, signal);
    wireNotice(form, settings.session.draft, signal, () => sessions.current.choices);
    const validator = validatorOf(form, settings.submit, signal);
    const { saved, failed } = wireSending(sessions, options, settings, validator, signal);
    followNavigation(sessions, options, signal, (values) => mendErrors(form, values));

    return {
      get state() {
        return view.state;
      },
      subscribe: view.subscribe,
      ready: url
        ? import('../state/session/url.ts').then(({ joinUrl }) => joinUrl(sessions, url, signal))
        : sessions.ready,
      load: sessions.load,
      validate: validator.validate,
      changes: () => sessions.current.changes.patch(),
      revert: () => sessions.current.revert(),
      restoreDraft: (names?: readonly string[]) => sessions.current.choices.restoreDraft(names),
      discardDraft: (names?: readonly string[]) => sessions.current.choices.discardDraft(names),
      rows,
      saved,
      failed,
      stop,
    };
  });
}
