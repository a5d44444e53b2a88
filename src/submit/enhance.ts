import { isContainer } from '../data/values.ts';
import { FormwireError } from '../errors.ts';
import { invoke, windowOf } from '../form/dom.ts';
import { checkForm } from '../form/check-form.ts';
import { placesAsNow } from './errors/places-as-now.ts';
import { placesIn, type Places } from './errors/places.ts';
import { placeErrors, post } from './errors/post.ts';
import { readBody, wrappersOf } from './errors/read-body.ts';
import { prepare, type SubmitOptions } from './prepare.ts';
import { isUnshown, throwUnshown } from './validate.ts';
import { wire, type Submission, type HandleSubmitOptions } from './wire.ts';

/** Options of {@link enhance}: those of `handleSubmit` and `submit`, and this. */
export interface EnhanceOptions<Data = Record<string, unknown>>
  extends HandleSubmitOptions<Data>, Omit<SubmitOptions, 'submitter' | 'data'> {
  /** Gets a successful response. The form is busy until it is over. Default: follow a redirect. */
  onSuccess?: (response: Response) => unknown;
}

/** Servers answer with JSON errors only when asked, and a page that they redirect to has only HTML. */
const ACCEPT = 'application/json, text/html;q=0.9';
/** If the page is still here after so long, the user chose to stay, or the redirect was a download. */
const LEAVING_MS = 30_000;

/** Under other statuses, a bare `{ message }` is about the request, and not about a field of that name. */
function hasErrors(status: number, body: unknown): body is object {
  if (status >= 500 || !isContainer(body) || !readBody(body, () => false).length) return false;
  return [400, 409, 422].includes(status) || Array.isArray(body) || wrappersOf(body).length > 0;
}

function failureOf(response: Response, data: unknown): FormwireError {
  const { status, statusText } = response;
  const [own] = status < 500 && isContainer(data) ? readBody(data, () => false) : [];
  const message = own?.message ?? `The server answered ${`${status} ${statusText}`.trim()}.`;
  return Object.assign(new FormwireError('http', message, { status }), { response, data });
}

/** Goes to another page. It resolves if the user comes back to this one, or never left. */
function leave(form: HTMLFormElement, url: string): Promise<unknown> {
  const view = windowOf(form);
  view.location.assign(url);
  return new Promise((resolve) => {
    view.addEventListener('pageshow', resolve, { once: true });
    setTimeout(resolve, LEAVING_MS);
  });
}

/**
 * Validates a form, sends it as the browser would, and shows the server's errors. The form's
 * `data-state` is `busy`, `invalid`, `failed` or `done`.
 *
 * A failure that is not about the fields goes to `onError`, or else to the form's slot
 * (`data-error-for=""`), or else is an unhandled rejection.
 *
 * @returns A function that unwires it.
 * @throws `TypeError` for a wrong form or option.
 * @example
 * enhance(form, { onSuccess: () => dialog.close() });
 */
export function enhance<Data = Record<string, unknown>>(
  form: HTMLFormElement,
  options: EnhanceOptions<Data> = {},
): () => void {
  checkForm(form);
  const { schema, json, onSuccess, onError } = options;
  const headers = new Headers(options.headers);
  if (!headers.has('accept')) headers.set('accept', ACCEPT);
  const placing = { ...options, rowsBy: json ? 'position' : 'key' } as const;
  let isWired = true;
  const setState = (state: string): unknown =>
    isWired && invoke(form, 'setAttribute', 'data-state', state);

  /** A page may disable its fields while busy, and must have enabled them for an error to be shown. */
  async function conclude(state: string, { finish }: Submission<Data>): Promise<void> {
    setState(state);
    finish();
    for (let turn = 0; turn < 4; turn++) await Promise.resolve();
  }

  async function receive(
    response: Response,
    submission: Submission<Data>,
    placesAsSent: () => Places,
  ): Promise<void> {
    if (response.ok || response.type === 'opaqueredirect') {
      if (onSuccess) await onSuccess(response);
      else if (response.redirected) await leave(form, response.url);
      return conclude('done', submission);
    }
    const body: unknown = await response
      .clone()
      .json()
      .catch(() => undefined);
    if (!hasErrors(response.status, body)) throw failureOf(response, body);
    await conclude('invalid', submission);
    const places = placesAsSent();
    throwUnshown(post(form, placeErrors(body, places, placing), places, 'given', placing));
  }

  async function send(submission: Submission<Data>): Promise<void> {
    const { submitter, isUnvalidated, read, check } = submission;
    const request = prepare(form, { ...options, headers, submitter });
    const places = placesAsNow(form, placing);
    const checking = schema && !isUnvalidated ? check(read()) : undefined;
    setState('busy');
    const result = checking && (await checking);
    if (!result?.show) {
      return receive(await request(json ? result?.value : undefined), submission, places);
    }
    await conclude('invalid', submission);
    result.show();
  }

  function report(error: unknown): void {
    if (onError) return onError(error);
    const places = placesIn(form, options);
    if (!places.formSlot) throw error;
    const message = error instanceof Error ? error.message : String(error);
    post(form, [{ name: '', message, place: { fields: [], scope: [] } }], places, 'given', options);
  }

  const unwire = wire(
    form,
    { cancelable: true, ...options, onError: report },
    {
      onInvalid: () => setState('invalid'),
      handle: (submission) =>
        send(submission).catch((error: unknown) => {
          if (!isUnshown(error)) setState('failed');
          throw error;
        }),
    },
  );
  return () => {
    unwire();
    isWired = false;
    invoke(form, 'removeAttribute', 'data-state');
  };
}
