import { toJson } from '../data/to-json.ts';
import { encodeEntries } from '../data/url-encoding.ts';
import { isBlank, tagOf } from '../data/values.ts';
import { FormwireError } from '../errors.ts';
import { describeUrl } from './failures.ts';
import { readData } from './restful-data.ts';
import type { Handlers, RestfulRequest } from './restful-types.ts';

interface Parsed {
  response: Response;
  data: unknown;
}

/** A form goes url-encoded, unless it asks for multipart or has a file that this would lose. */
function encodeForm(form: HTMLFormElement): RestfulRequest {
  const body = new FormData(form);
  const entries = [...body];
  const hasFile = entries.some(([, value]) => typeof value !== 'string' && !isBlank(value));
  if (hasFile || Element.prototype.matches.call(form, '[enctype="multipart/form-data" i]')) {
    return { body };
  }
  return {
    body: encodeEntries(entries),
    headers: { 'Content-Type': 'application/x-www-form-urlencoded' },
  };
}

function encodeBody({ body, headers }: RestfulRequest): RestfulRequest | undefined {
  const tag = tagOf(body);
  if (tag === 'HTMLFormElement') return encodeForm(body as HTMLFormElement);
  if (!/^(Object|Array|Date)$/.test(tag) || Symbol.asyncIterator in (body as object)) return;
  const given = new Headers(headers as Record<string, string>).get('content-type');
  return {
    body: toJson(body),
    headers: { 'Content-Type': given?.includes('json') ? given : 'application/json' },
  };
}

function unwrap({ response, data }: Parsed): unknown {
  if (response.ok) return data;
  const { status, url } = response;
  const error = new FormwireError('http', `${describeUrl(url)} answered with status ${status}.`, {
    status,
  });
  throw Object.assign(error, { response, data });
}

export function defaultHandlers(): Handlers {
  return {
    prehandlers: [encodeBody],
    posthandlers: [
      // The restful-fetch package calls the response `res`, and its manual `response`.
      async (response: Response) => ({ response, res: response, data: await readData(response) }),
      unwrap,
    ],
    errhandlers: [
      (error) => {
        throw error;
      },
    ],
  };
}
