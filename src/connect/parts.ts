// All of a connection but `editRows`: its session, lists, validation and sending.
import type { DeserializeReport, WritableData } from '../form/surface.ts';
import type { KeyedLists, List } from '../lists/keyed.ts';
import { ownLists } from '../lists/owner.ts';
import type { Choice } from '../state/drafts/choices.ts';
import { wireNotice } from '../state/drafts/load-notice.ts';
import { wireControls } from '../state/session/controls.ts';
import { followNavigation } from '../state/session/leaving.ts';
import { sessionsOf, type Sessions } from '../state/session/sessions.ts';
import { viewOf, type ConnectionState } from '../state/session/view.ts';
import { hasName } from '../state/snapshots/snapshot.ts';
import { yieldToPage } from '../submit/errors/page-shown.ts';
import { validatorOf } from '../submit/validate.ts';
import type { Autosave } from './autosave.ts';
import { mendErrors, shownErrorsIn } from './errors.ts';
import type { ConnectOptions, ConnectSettings } from './options.ts';
import { outputOf, patchTo } from './patch.ts';
import { wireSending } from './sending.ts';

/** The functions of a connection, whoever makes its rows. They may be passed on by themselves. */
export interface ConnectionFunctions {
  /** Calls `listener` now and at each change of `state`. Returns the function that ends that. */
  subscribe: (listener: (state: ConnectionState) => void) => () => void;
  /** Fills the form, rows too, takes that for the baseline, and then applies that record's draft. */
  load: (record: WritableData) => Promise<DeserializeReport>;
  /** Checks the controls under `root`, shows their errors and no others, and resolves to whether there were none. */
  validate: (root?: Element) => Promise<boolean>;
  /**
   * The JSON Merge Patch from what the server may hold to the schema's output. It is of the form's own
   * object if there is no schema, while the form is invalid, and for a schema that is asynchronous.
   */
  changes: () => Record<string, unknown>;
  /** Fills the baseline back in, and removes the draft of the edits. A reset of the form does this too. */
  revert: () => Promise<DeserializeReport>;
  /** The list of a name, for a page that renders its rows itself. */
  list: <Row = Record<string, unknown>>(name: string) => List<Row>;
  /** With `send: false`: the submit has succeeded, and the server has answered with this record. */
  saved: (record?: object) => Promise<void>;
  /** With `send: false`: the submit has failed, perhaps with errors to show. */
  failed: (errors?: object) => void;
  /** Writes what is offered or in conflict: these fields, or all. */
  restoreDraft: Choice<DeserializeReport | undefined>;
  /** Removes these fields from the draft, or all, and takes back those that have been restored. */
  discardDraft: Choice<void>;
}

export interface Parts {
  functions: ConnectionFunctions;
  view: { readonly state: ConnectionState };
  ready: Promise<DeserializeReport | undefined>;
  sessions: Sessions;
  flush: Autosave['flush'];
}

export function joinParts<Data>(
  form: HTMLFormElement,
  options: ConnectOptions<Data>,
  settings: ConnectSettings<Data>,
  lists: KeyedLists,
  signal: AbortSignal,
): Parts {
  const { url } = options;

  /** A list that the page asks for later has been empty until then. */
  function takeList(name: string): void {
    const { snapshot, read, correct } = sessions.current.baseline;
    const list = !hasName(snapshot, name) && read().lists.get(name);
    if (list) correct({ ...snapshot, lists: new Map([[name, { ...list, rows: [] }]]) }, [name]);
  }

  ownLists(form, lists, settings.session, signal, {
    onOpen: takeList,
    isWriting: () => sessions.current.isWriting(),
  });
  const sessions = sessionsOf(form, settings.session, signal);
  const notePage = yieldToPage(form, signal);
  const view = viewOf(sessions, signal, () => shownErrorsIn(form), options.onError);
  wireControls(sessions, signal);
  wireNotice(form, settings.session.draft, signal, () => sessions.current.choices);
  const validator = validatorOf(form, settings.submit, signal);
  const { saved, failed, flush } = wireSending(sessions, options, settings, validator, signal);
  followNavigation(sessions, options, signal, (values) => mendErrors(form, values));

  const functions: ConnectionFunctions = {
    subscribe: (listener) => (notePage(), view.subscribe(listener)),
    load: sessions.load,
    validate: validator.validate,
    changes() {
      const versions = sessions.current.changes.versions();
      const { now } = versions;
      return patchTo(now, outputOf(now, settings.submit), versions, settings.submit);
    },
    revert: () => sessions.current.revert(),
    list: lists.open as ConnectionFunctions['list'],
    restoreDraft: (names?: readonly string[]) => sessions.current.choices.restoreDraft(names),
    discardDraft: (names?: readonly string[]) => sessions.current.choices.discardDraft(names),
    saved,
    failed,
  };
  const ready = url
    ? import('../state/session/url.ts').then(({ joinUrl }) => joinUrl(sessions, url, signal))
    : sessions.ready;
  return { functions, view, ready, sessions, flush };
}
