// What a response says of a submit.
import { isContainer } from '../data/values.ts';
import { FormwireError } from '../errors.ts';
import { invoke, type FormState, type SaveOutcome } from '../form/surface.ts';
import { readBody, wrappersOf } from './errors/read-body.ts';
import { readHtmlAnswer, type HtmlAnswer } from './html-answer.ts';

export type Answer =
  | { outcome: Exclude<SaveOutcome, 'refused' | 'failed'> }
  /** Errors in JSON are about the server's record, and those of a page about the form's own names. */
  | { outcome: 'refused'; body: object; inSlots?: undefined }
  | { outcome: 'refused'; inSlots: HtmlAnswer['errors'] };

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

export const isAttachment = ({ ok, headers }: Response): boolean =>
  ok && /^\s*attachment/i.test(headers.get('content-disposition') ?? '');

export const isPage = (response: Response): boolean =>
  /html/i.test(response.headers.get('content-type') ?? '') && !isAttachment(response);

/** `text()` takes every body for UTF-8. */
async function textOf(response: Response): Promise<string> {
  const charset = /charset="?([\w-]+)/i.exec(response.headers.get('content-type') ?? '')?.[1];
  const bytes = await response.clone().arrayBuffer();
  try {
    return new TextDecoder(charset).decode(bytes);
  } catch {
    return new TextDecoder().decode(bytes);
  }
}

/** In an address whose words are apart and in lower case. */
const SIGN_IN =
  /\b((log.?[io]n|sign.?in)(form|page)?|o?auth\d?|sso)\b|[/ ]sessions?\b(?!\/(?!new))|[?&](next|return)/;
/** An item of a collection, such as `/products/espresso`, but not of one that sign-in pages are in. */
const RECORD = /[^/]\/(?!user|account|member|customer|session|page)[\w-]{3,}[^s]s\/[\w-]+\/?$/;

/**
 * What a redirect to a page with a password input says. Any page may have a sign-in box, and a form
 * that sets a password may well lead to the sign-in page.
 */
function outcomeAt({ form }: FormState, url: string): 'saved' | 'unknown' | 'signed out' {
  const words = url.replace(/([a-z])(?=[A-Z])|_/g, '$1 ').toLowerCase();
  if (!SIGN_IN.test(words)) return RECORD.test(url) ? 'saved' : 'unknown';
  return invoke(form, 'querySelector', '[type=password]') ? 'unknown' : 'signed out';
}

/** It leaves the body unread, and throws for a failure that is not about the fields. */
export async function readAnswer(state: FormState, response: Response): Promise<Answer> {
  const { ok, status, redirected, type, url } = response;
  if (isPage(response)) {
    const { errors, asksForPassword } = readHtmlAnswer(state, await textOf(response), url);
    if (errors.length) return { outcome: 'refused', inSlots: errors };
    if (ok && !asksForPassword) return { outcome: 'saved' };
    // A page that fails after a redirect says nothing of the submit before it.
    if (redirected) return { outcome: ok ? outcomeAt(state, url) : 'unknown' };
    if (ok) return { outcome: 'unknown' };
  } else if (ok || type === 'opaqueredirect') {
    // A download may be an export, and a redirect that is hidden may lead anywhere.
    return { outcome: ok && !isAttachment(response) ? 'saved' : 'unknown' };
  }
  const body: unknown = await response
    .clone()
    .json()
    .catch(() => undefined);
  if (!hasErrors(status, body)) throw failureOf(response, body);
  return { outcome: 'refused', body };
}
