// The three ways in which a connection's form is sent: by formwire, by a function, or by someone else.
import { isContainer } from '../data/values.ts';
import { treeOf, watchForm, type FormState, type Save, type SaveOutcome } from '../form/surface.ts';
import type { Patch } from '../lists/fields.ts';
import { idOf } from '../state/session/record.ts';
import type { Session } from '../state/session/session.ts';
import type { Sessions } from '../state/session/sessions.ts';
import { readAnswer } from '../submit/answer.ts';
import { delegateSubmits } from '../submit/delegate.ts';
import { readBody, wrappersOf } from '../submit/errors/read-body.ts';
import { shownErrorsOf } from '../submit/errors/shown-errors.ts';
import { sendOnSubmit, type Refusal, type Sender } from '../submit/send.ts';
import type { SubmitSettings } from '../submit/settings.ts';
import { showErrors } from '../submit/show-errors.ts';
import type { Validator } from '../submit/validate.ts';
import { wireAutosave, type Autosave } from './autosave.ts';
import type { ConnectOptions, ConnectSettings, Send } from './options.ts';
import { patchTo } from './patch.ts';

/** How a page tells of a submit that it has sent itself. */
export interface Outcomes {
  saved: (record?: object) => Promise<void>;
  failed: (errors?: object) => void;
}

/** A submit that was left to the page, and has no outcome yet. */
interface Delegated {
  session: Session;
  save: Save;
  showRefusal: (refusal: Refusal) => void;
}

/** The errors in what a `send` function throws: the thing itself, or its `errors`, `data` or `response`. */
async function refusalIn(
  state: FormState,
  error: unknown,
  errorSelector: string,
): Promise<Refusal | undefined> {
  if (!isContainer(error)) return;
  const response = (error.response ?? error) as Response & { data?: unknown };
  const data = error.data ?? response.data;
  if (!data && typeof response.clone === 'function') {
    const answer = await readAnswer(state, response, errorSelector);
    return answer.outcome === 'refused' ? answer : undefined;
  }
  const isServerFault = response.status >= 500;
  const body = data ?? (error instanceof Error && !wrappersOf(error).length ? undefined : error);
  const hasErrors = !isServerFault && isContainer(body) && readBody(body, () => false).length > 0;
  return hasErrors ? { outcome: 'refused', body } : undefined;
}

function functionSender<Data>(
  sessions: Sessions,
  options: ConnectOptions<Data>,
  settings: SubmitSettings<Data>,
  signal: AbortSignal,
): Pick<Sender<Data>, 'by' | 'sendsObject' | 'prepare' | 'refusalIn'> {
  return {
    by: 'function',
    sendsObject: true,
    prepare({ read, submitter, event }) {
      // It is that of the record as it is read, whatever the options say by the time that it is valid.
      const send = options.send as Send<Data>;
      const [object, versions] = [read(), sessions.current.changes.versions()];
      return (output = object as Data) => {
        let changes: unknown;
        return send(output, {
          submitter,
          // An autosave may be all that is left of the edits when the form goes.
          signal: event ? signal : (options.signal ?? new AbortController().signal),
          get changes() {
            return (changes ??= patchTo(object, output, versions, settings)) as Patch<Data>;
          },
        });
      };
    },
    refusalIn: (error) => refusalIn(sessions.state, error, settings.errorSelector),
  };
}

/** The id in an answer, which tells whether a record that `onSuccess` loads is that answer. */
async function idIn(answer: unknown): Promise<string | undefined> {
  const { headers, clone } = Object(answer) as Partial<Response>;
  const isJson = clone && /json/.test(headers!.get('content-type')!);
  return idOf(isJson ? await clone.call(answer).json() : answer);
}

export function wireSending<Data>(
  sessions: Sessions,
  options: ConnectOptions<Data>,
  { http, submit }: ConnectSettings<Data>,
  validator: Validator<Data>,
  signal: AbortSignal,
): Outcomes & Pick<Autosave, 'flush'> {
  const { send, savedRecord, onSuccess } = options;
  const { form } = sessions.state;
  // What the server has rendered into the slots is about the record that goes.
  const state = watchForm(form, signal, { onRevert: shownErrorsOf(form).clear });
  const setStatus: Session['setStatus'] = (status) => sessions.current.setStatus(status);
  /** That of this record, and of the one before. */
  let delegated: Delegated[] = [];
  let returned: unknown;
  let autosave: Autosave | undefined;

  if (send === false) {
    delegateSubmits(form, submit, validator, signal, setStatus, (save, showRefusal) => {
      const session = sessions.current;
      const earlier = delegated.find((each) => each.session !== session);
      delegated = [{ session, save, showRefusal }, earlier ?? []].flat();
      void save.settled.then(() => (delegated = delegated.filter((each) => each.save !== save)));
    });
  } else {
    // A `load` ends the save, so whatever reaches these is for the session at hand.
    const sendUnasked = sendOnSubmit(form, submit, validator, signal, {
      ...(http || functionSender(sessions, options, submit, signal)),
      abortsRequest: options.signal,
      setStatus,
      onFailure: (error) => autosave!.onFailure(error),
      takesDownload: () => returned === false,
      async readRecord(answer) {
        const session = sessions.current;
        if (savedRecord) {
          return savedRecord(http ? (answer as Response).clone() : (answer as Response));
        }
        if (onSuccess && !session.record.id) {
          session.answeredId = await idIn(answer).catch(() => undefined);
        }
      },
      async onSuccess(answer, { outcome, trigger, signal: over, spare }, record) {
        const isAutosave = trigger === 'autosave';
        const { activeElement } = treeOf(form);
        // A server may trim the text that the user is in the middle of.
        if (isAutosave && activeElement?.matches(':read-write')) spare(activeElement);
        if (outcome === 'saved') await sessions.current.saved(record as object);
        if (over.aborted) return false;
        const isSuccess = outcome !== 'signed out' && (!http || !!answer);
        returned = isSuccess
          ? await onSuccess?.(answer as Response, ...(isAutosave ? [trigger] : []))
          : undefined;
        return returned !== false;
      },
    });
    autosave = wireAutosave(sessions, () => options.autosave, sendUnasked, signal);
  }

  async function end(outcome: SaveOutcome, detail?: object): Promise<void> {
    const { current } = sessions;
    const id = outcome === 'saved' && idOf(detail);
    // An outcome is for the latest submit whose record can have its id.
    const isFor = ({ session }: Delegated): boolean =>
      !id || (id === current.record.id ? session === current : (session.record.id ?? id) === id);
    const { session = current, save: left, showRefusal } = delegated.find(isFor) ?? {};
    // A library may have begun this record's save anew.
    const pending = session === current && state.save?.sender === 'library';
    const save = pending ? state.save : left;
    await session.settle(save, outcome, detail);
    if (outcome !== 'refused' || session.signal.aborted) return;
    if (showRefusal) showRefusal({ outcome, body: detail! });
    else showErrors(form, detail!, options);
  }

  return {
    flush: () => autosave?.flush(),
    saved: (record) => end('saved', record),
    failed: (errors) =>
      void end(errors ? 'refused' : 'failed', errors).catch(sessions.settings.report),
  };
}
