// The three ways in which a connection's form is sent: by formwire, by a function, or by someone else.
import { isContainer } from '../data/values.ts';
import { endSave, settleSave, stopAll, type FormState, type SaveOutcome } from '../form/surface.ts';
import { readAnswer } from '../submit/answer.ts';
import { delegateSubmits } from '../submit/delegate.ts';
import type { httpSender } from '../submit/enhance.ts';
import { readBody, wrappersOf } from '../submit/errors/read-body.ts';
import { sendOnSubmit, type Refusal, type Sender, type Status } from '../submit/send.ts';
import type { SubmitSettings } from '../submit/settings.ts';
import { showErrors } from '../submit/show-errors.ts';
import type { Validator } from '../submit/validate.ts';
import type { ConnectOptions, Send } from './options.ts';

export interface Outcomes {
  /** Writes the server's record, if there is one, and moves the baseline. */
  saved: (record?: object | null) => Promise<unknown>;
  setStatus: (status: Status | 'idle') => void;
}

export interface Sending {
  /** Ends a submit that someone else has sent. It does nothing if there is none. */
  end: (outcome: SaveOutcome, detail?: object | null) => Promise<void>;
  stop: () => void;
}

/** The errors in what a `send` function throws: the thing itself, or its `errors`, `data` or `response`. */
async function refusalIn(state: FormState, error: unknown): Promise<Refusal | undefined> {
  if (!isContainer(error)) return;
  const response = (error.response ?? error) as Response & { data?: unknown };
  const data = error.data ?? response.data;
  if (!data && typeof response.clone === 'function') {
    const answer = await readAnswer(state, response);
    return answer.outcome === 'refused' ? answer : undefined;
  }
  const isServerFault = response.status >= 500;
  const body = data ?? (error instanceof Error && !wrappersOf(error).length ? undefined : error);
  const hasErrors = !isServerFault && isContainer(body) && readBody(body, () => false).length > 0;
  return hasErrors ? { outcome: 'refused', body } : undefined;
}

function functionSender<Data>(
  state: FormState,
  send: Send<Data>,
  signal: AbortSignal,
): Pick<Sender<Data>, 'sendsObject' | 'prepare' | 'refusalIn'> {
  return {
    sendsObject: true,
    prepare({ read, submitter }) {
      const data = read() as Data;
      return (output = data) => send(output, { submitter, signal });
    },
    refusalIn: (error) => refusalIn(state, error),
  };
}

export function sendingOf<Data>(
  state: FormState,
  options: ConnectOptions<Data>,
  http: ReturnType<typeof httpSender<Data>> | false,
  settings: SubmitSettings<Data>,
  validator: Validator<Data>,
  { saved, setStatus }: Outcomes,
): Sending {
  const { form } = state;
  const { send, savedRecord, onSuccess } = options;
  const ending = new AbortController();
  const delegation = send === false && delegateSubmits(form, settings, validator, setStatus);
  let returned: unknown;

  const unwire =
    !delegation &&
    sendOnSubmit(form, settings, validator, {
      ...(http || functionSender(state, send as Send<Data>, ending.signal)),
      signal: options.signal,
      setStatus,
      takesDownload: () => returned === false,
      async onSuccess(answer, { outcome }) {
        const response = answer as Response;
        const copy = (): Response => (http ? response.clone() : response);
        if (outcome === 'saved') {
          // The save is made, even if its answer cannot be read.
          const reading = new Promise<object | null | undefined>((resolve) =>
            resolve(savedRecord?.(copy())),
          );
          await saved(await reading.catch(() => undefined));
          await reading;
        }
        const isSuccess = outcome !== 'signed out' && (!http || !!response);
        returned = isSuccess ? await onSuccess?.(response) : undefined;
        return returned !== false;
      },
    });

  async function end(outcome: SaveOutcome, detail?: object | null): Promise<void> {
    const save = (delegation && delegation.pending()) || undefined;
    if (save) settleSave(state, save, outcome);
    if (outcome === 'saved') await saved(detail);
    if (save) endSave(state, save);
    setStatus(outcome === 'refused' ? 'invalid' : outcome === 'failed' ? 'failed' : 'done');
    if (outcome !== 'refused' || !detail) return;
    if (save && delegation) delegation.showRefusal({ outcome, body: detail });
    else showErrors(form, detail, options);
  }

  return { end, stop: stopAll([unwire, delegation && delegation.stop, () => ending.abort()]) };
}
