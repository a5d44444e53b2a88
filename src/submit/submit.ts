import { toJson } from '../data/to-json.ts';
import { toWireText } from '../data/url-encoding.ts';
import { builtIn, invoke } from '../form/dom.ts';
import { serialize } from '../form/serialize.ts';
import type { SerializeOptions } from '../form/settings/reading.ts';
import type { RequestOptions } from '../http/options.ts';
import { request } from '../http/request.ts';
import { checkForm } from './check-form.ts';
import { uploadFetch } from './upload-fetch.ts';

/** Options of {@link submit}: those of `serialize` and `request`, and these. */
export interface SubmitOptions
  extends Omit<SerializeOptions, 'format' | 'hash'>, Omit<RequestOptions, 'body'> {
  /** Sends the form's object as JSON, by POST unless a method is set. Default: `false`. */
  json?: boolean;
  /** Called with `loaded` and `total` bytes as the body goes out. */
  onProgress?: (event: ProgressEvent) => void;
}

/** The body and its type. `FormData` has none here, as the browser adds one with the boundary. */
function encode(
  form: HTMLFormElement,
  enctype: string | undefined,
  options: SubmitOptions,
): [BodyInit, string?] {
  if (options.json) {
    return [toJson(serialize(form, { ...options, format: 'object' })), 'application/json'];
  }
  if (enctype === 'multipart/form-data') {
    return [serialize(form, { ...options, format: 'formdata' })];
  }
  if (enctype === 'text/plain') {
    const entries = serialize(form, { ...options, format: 'entries' });
    return [entries.map((entry) => `${entry.map(toWireText).join('=')}\r\n`).join(''), enctype];
  }
  return [
    serialize(form, { ...options, format: 'urlencoded' }),
    'application/x-www-form-urlencoded',
  ];
}

/**
 * Sends a form as the browser would, by its `action`, `method` and `enctype` and the submitter's
 * overrides, but with `fetch`. `method="dialog"` closes the dialog, sends nothing, and resolves to
 * an empty 204 response.
 *
 * @throws As `serialize` and `request` do. With `json`, a chosen file is `invalid-value`.
 * @example
 * const response = await submit(form, { submitter: event.submitter });
 */
export async function submit(
  form: HTMLFormElement,
  options: SubmitOptions = {},
): Promise<Response> {
  checkForm(form);
  const { submitter, json, onProgress } = options;
  // Attributes, as controls named `action` or `method` hide the properties.
  const setting = (name: string): string | null =>
    submitter?.getAttribute(`form${name}`) ?? invoke(form, 'getAttribute', name);
  const declared = /^(get|post|dialog)$/i.exec(setting('method') ?? '')?.[0];
  const method = (options.method ?? declared ?? (json ? 'POST' : 'GET')).toUpperCase();
  if (method === 'DIALOG') {
    const dialog = invoke(form, 'closest', 'dialog') as HTMLDialogElement | null;
    dialog?.close(submitter?.getAttribute('value') ?? undefined);
    return new Response(null, { status: 204 });
  }

  const page = builtIn(form, 'ownerDocument');
  const url = new URL(setting('action')?.trim() || builtIn(page, 'URL'), builtIn(page, 'baseURI'));
  if (method === 'GET' || method === 'HEAD') {
    if (json) {
      throw new TypeError(`A ${method} request cannot have a JSON body. Set another method.`);
    }
    const query = serialize(form, { ...options, format: 'urlencoded' });
    return request(`${url.href.replace(/[?#].*/, '')}?${query}`, { ...options, method });
  }

  const [body, type] = encode(form, setting('enctype')?.toLowerCase(), options);
  const headers = new Headers(options.headers);
  if (type && !headers.has('content-type')) headers.set('content-type', type);
  const fetch = onProgress ? uploadFetch(options, onProgress) : options.fetch;
  return request(url, { ...options, method, headers, body, fetch });
}
