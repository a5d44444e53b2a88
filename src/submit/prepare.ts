// Turning a form into a request.
import { toJson } from '../data/to-json.ts';
import { toWireText } from '../data/url-encoding.ts';
import { builtIn, invoke } from '../form/dom.ts';
import { serialize } from '../form/serialize.ts';
import type { SerializeOptions } from '../form/settings/reading.ts';
import type { RequestOptions } from '../http/options.ts';
import { request } from '../http/request.ts';
import { uploadFetch } from './upload-fetch.ts';

/** Options of `submit`: those of `serialize` and `request`, and these. */
export interface SubmitOptions
  extends Omit<SerializeOptions, 'format' | 'hash'>, Omit<RequestOptions, 'body'> {
  /** Sends the form's object as JSON, by POST unless a method is set. Default: `false`. */
  json?: boolean;
  /** Sent as JSON in place of the form's object. It implies `json`. */
  data?: unknown;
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

/** An attribute of the form, or the submitter's in its place. Controls may hide the properties. */
function settingOf(
  form: HTMLFormElement,
  submitter: Element | null | undefined,
  name: string,
): string | null {
  return submitter?.getAttribute(`form${name}`) ?? invoke(form, 'getAttribute', name);
}

/** The method that the markup declares, in upper case. */
export function methodOf(form: HTMLFormElement, submitter?: Element | null): string | undefined {
  return /^(get|post|dialog)$/i.exec(settingOf(form, submitter, 'method') ?? '')?.[0].toUpperCase();
}

/**
 * Reads all that a request needs from the form, now. The function that it returns sends that; with
 * `json`, it may be given other data.
 */
export function prepare(
  form: HTMLFormElement,
  options: SubmitOptions,
): (data?: unknown) => Promise<Response> {
  const { submitter, onProgress } = options;
  const json = options.json || options.data !== undefined;
  const declared = methodOf(form, submitter);
  const ofJson =
    json && (declared ?? 'POST') === 'POST' ? (methodIn(form, options) ?? 'POST') : undefined;
  const method = (options.method ?? ofJson ?? declared ?? 'GET').toUpperCase();
  if (method === 'DIALOG') {
    return () => {
      const dialog = invoke(form, 'closest', 'dialog') as HTMLDialogElement | null;
      dialog?.close(submitter?.getAttribute('value') ?? undefined);
      return Promise.resolve(new Response(null, { status: 204 }));
    };
  }

  const page = builtIn(form, 'ownerDocument');
  const action = settingOf(form, submitter, 'action')?.trim() || builtIn(page, 'URL');
  const url = new URL(action, builtIn(page, 'baseURI'));
  if (method === 'GET' || method === 'HEAD') {
    if (json) {
      throw new TypeError(`A ${method} request cannot have a JSON body. Set another method.`);
    }
    const query = serialize(form, { ...options, format: 'urlencoded' });
    return () => request(`${url.href.replace(/[?#].*/, '')}?${query}`, { ...options, method });
  }

  const object =
    json &&
    (options.data === undefined ? serialize(form, { ...options, format: 'object' }) : options.data);
  const asForm = json
    ? undefined
    : encode(form, settingOf(form, submitter, 'enctype')?.toLowerCase(), options);
  const isLabelled = !expectsUtf8(form);
  return async (data = object) => {
    const encoded = asForm ?? [toJson(data), 'application/json'];
    const [body, type] = isLabelled ? await labelled(...encoded) : encoded;
    const headers = new Headers(options.headers);
    if (type && !headers.has('content-type')) headers.set('content-type', type);
    const fetch = onProgress ? uploadFetch(options, onProgress) : options.fetch;
    return request(url, { ...options, method, headers, body, fetch });
  };
}
