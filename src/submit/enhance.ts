import type { MarkOptions } from '../evidence/marks.ts';
import { checkForm, invoke, methodOf, onAbort, wired } from '../form/surface.ts';
import { showFailure, type Messages } from './failure.ts';
import { checkJsonMethod, prepare, sendSettings, type SubmitOptions } from './prepare.ts';
import { sendOnSubmit, type Sender } from './send.ts';
import { checkFunctions, submitSettings, type HandleSubmitOptions } from './settings.ts';
import { validatorOf } from './validate.ts';

/** Options of {@link enhance}: those of `handleSubmit` and `submit`, and these. */
export interface EnhanceOptions<Data = Record<string, unknown>>
  extends HandleSubmitOptions<Data>, MarkOptions, Omit<SubmitOptions, 'submitter' | 'data'> {
  /**
   * Gets a successful response. The form is busy until it is over. Default: follow a redirect. An
   * attachment is downloaded all the same, unless this reads its body or returns `false`.
   */
  onSuccess?: (response: Response) => unknown;
  /** The sentences that a visitor is shown for a failure. Default: English ones. */
  messages?: Messages;
}

/** Servers answer with JSON errors only when asked, and a page that they redirect to has only HTML. */
const ACCEPT = 'application/json, text/html;q=0.9';

/** Sends by HTTP. It throws now for options that would fail at a submit. */
export function httpSender<Data>(
  form: HTMLFormElement,
  options: EnhanceOptions<Data>,
): Pick<Sender<Data>, 'sendsObject' | 'method' | 'prepare'> {
  const headers = new Headers(options.headers);
  if (!headers.has('accept')) headers.set('accept', ACCEPT);
  checkFunctions({ onProgress: options.onProgress || null });
  const settings = sendSettings({ ...options, headers });
  const { json } = settings;
  const { method, mode, credentials, cache, redirect, referrerPolicy } = options;
  // It throws as fetch would.
  new Request('http://localhost', { method, mode, credentials, cache, redirect, referrerPolicy });
  if (json) {
    checkJsonMethod(
      method ?? (invoke(form, 'querySelector', '[formmethod]') ? '' : methodOf(form)),
    );
  }
  return {
    sendsObject: json,
    method,
    prepare({ submitter }) {
      const request = prepare(form, submitter, settings);
      return (output) => request(json ? output : undefined);
    },
  };
}

/**
 * Validates a form, sends it as the browser would, and shows the server's errors, be they JSON or the
 * form rendered again. The form's `data-state` is `busy`, `invalid`, `failed` or `done`.
 *
 * A failure that is not about the fields goes to `onError`, or else to the form's slot
 * (`data-error-for=""`). With neither, it is shown at the form's end and is an unhandled rejection.
 *
 * @returns A function that unwires it, as an aborted `signal` does.
 * @throws `TypeError` for a wrong form or option, and for options that cannot work together.
 * @example
 * enhance(form, { onSuccess: () => dialog.close() });
 */
export function enhance<Data = Record<string, unknown>>(
  form: HTMLFormElement,
  options: EnhanceOptions<Data> = {},
): () => void {
  checkForm(form);
  const { onSuccess, onError, messages } = options;
  checkFunctions({ onSuccess, onError });
  const http = httpSender(form, options);
  let returned: unknown;

  function report(error: unknown): void {
    if (onError) return onError(error);
    if (!showFailure(form, error, messages)) throw error;
    console.error(error);
  }

  const settings = submitSettings(form, { ...options, onError: report });
  return wired(options.signal, (signal, stop) => {
    onAbort(signal, () => invoke(form, 'removeAttribute', 'data-state'));
    sendOnSubmit(form, settings, validatorOf(form, settings, signal), signal, {
      ...http,
      abortsRequest: options.signal,
      async onSuccess(response) {
        if (!onSuccess || !response) return true;
        returned = await onSuccess(response as Response);
        return false;
      },
      takesDownload: () => returned === false,
      setStatus: (status) => signal.aborted || invoke(form, 'setAttribute', 'data-state', status),
    });
    return stop;
  });
}
