// What a response says of a submit.
import { isContainer } from '../data/values.ts';
import { FormwireError } from '../errors.ts';
import { readHtmlAnswer } from '../evidence/html-answer.ts';
import { outcomeOf } from '../evidence/outcome.ts';
import { likenessOf } from '../evidence/same-form.ts';
import type { FieldError, FormState, SaveOutcome } from '../form/surface.ts';
import { isDownload } from './download.ts';
import { readBody, wrappersOf } from './errors/read-body.ts';
import { errorsInPage } from './errors/read-page.ts';

export type Answer =
  | { outcome: Exclude<SaveOutcome, 'refused' | 'failed'> }
  /** Errors in JSON are about the server's record, and those of a page about the form's own names. */
  | { outcome: 'refused'; body: object; inPage?: undefined }
  | { outcome: 'refused'; inPage: FieldError[] };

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

export const isPage = (response: Response): boolean =>
  /html/i.test(response.headers.get('content-type') ?? '') && !isDownload(response);

/** The first bytes of a page may name its charset, where its header does not. */
function charsetOf({ headers }: Response, bytes: ArrayBuffer): string | undefined {
  const start = String.fromCharCode(...new Uint8Array(bytes.slice(0, 1024)));
  if (start.startsWith('\xef\xbb\xbf')) return 'utf-8';
  const inMeta = /<meta[^>]+charset\s*=\s*["']?(?!utf-16)([\w-]+)/i.exec(
    start.replace(/<!--.*?-->/gs, ''),
  );
  return (/charset="?([\w-]+)/i.exec(headers.get('content-type') ?? '') ?? inMeta)?.[1];
}

/** `text()` takes every body for UTF-8. */
async function textOf(response: Response): Promise<string> {
  const bytes = await response.clone().arrayBuffer();
  try {
    return new TextDecoder(charsetOf(response, bytes)).decode(bytes);
  } catch {
    return new TextDecoder().decode(bytes);
  }
}

/** It leaves the body unread, and throws for a failure that is not about the fields. */
export async function readAnswer(
  state: FormState,
  response: Response,
  errorSelector: string,
): Promise<Answer> {
  const { ok, status, redirected, type, url } = response;
  const page =
    isPage(response) && readHtmlAnswer(state, await textOf(response), url, errorSelector);
  const body: unknown =
    !ok && !page
      ? await response
          .clone()
          .json()
          .catch(() => undefined)
      : undefined;
  const other = hasErrors(status, body) ? 'errors' : isDownload(response) ? 'download' : 'other';
  const shown = page ? page.shown : other;
  const isHidden = type === 'opaqueredirect';
  const outcome = outcomeOf({
    status,
    redirect: isHidden ? 'hidden' : redirected ? 'followed' : 'none',
    url,
    shown,
    hasPassword: likenessOf(state.form).hasPassword,
  });
  if (shown === 'errors') {
    return page
      ? { outcome: 'refused', inPage: errorsInPage(state, page.form!, page.marks) }
      : { outcome: 'refused', body: body as object };
  }
  // A refusal with nothing to show is reported as a failure. Only a page can be gone on to.
  const isFailure = !ok && !isHidden && !(page && redirected);
  if (isFailure || outcome === 'refused' || outcome === 'failed') throw failureOf(response, body);
  return { outcome };
}
