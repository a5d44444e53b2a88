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
  /**
   * The control that holds the request's real method, such as `_method`. Servers look for it only in
   * a form's body, so with `json` the request is made with that method.
   */
  methodField?: string;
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

/** Whether the browser would send the form as UTF-8 too, so that its server expects no other. */
function expectsUtf8(form: HTMLFormElement): boolean {
  const charset =
    invoke(form, 'getAttribute', 'accept-charset')?.trim() ||
    builtIn(builtIn(form, 'ownerDocument'), 'characterSet');
  return /^utf-?8\b/i.test(charset ?? 'utf-8');
}

/** A body whose type says UTF-8. The type of `FormData` is known only once it is encoded. */
async function labelled(body: BodyInit, type?: string): Promise<[BodyInit, string]> {
  if (type) return [body, `${type}; charset=UTF-8`];
  const encoded = new Response(body);
  return labelled(await encoded.blob(), encoded.headers.get('content-type')!);
}

/** The last value of the `methodField`, as servers take it. A submitter may be what sends it. */
function methodIn(
  form: HTMLFormElement,
  { methodField, submitter }: SubmitOptions,
): string | undefined {
  if (!methodField) return;
  const entries = serialize(form, { format: 'entries', include: [methodField], submitter });
  return /^(put|patch|delete)$/i.exec(entries.pop()?.[1] as string)?.[0];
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
  const overridden =
    json && !/get|dialog/i.test(declared ?? '') ? methodIn(form, options) : undefined;
  const method = (
    options.method ??
    overridden ??
    declared ??
    (json ? 'POST' : 'GET')
  ).toUpperCase();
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

  const encoded = encode(form, setting('enctype')?.toLowerCase(), options);
  const [body, type] = expectsUtf8(form) ? encoded : await labelled(...encoded);
  const headers = new Headers(options.headers);
  if (type && !headers.has('content-type')) headers.set('content-type', type);
  const fetch = onProgress ? uploadFetch(options, onProgress) : options.fetch;
  return request(url, { ...options, method, headers, body, fetch });
}
