// Turning a form into a request.
import { toJson } from '../data/to-json.ts';
import { toWireText } from '../data/url-encoding.ts';
import {
  actionOf,
  builtIn,
  invoke,
  methodOf,
  readAs,
  readSettings,
  serialize,
  submitSetting,
  type ReadSettings,
  type SerializeOptions,
} from '../form/surface.ts';
import { request } from '../http/exchange.ts';
import { checkOptions, type RequestOptions } from '../http/options.ts';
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

export interface SendSettings extends Pick<SubmitOptions, 'data' | 'methodField'> {
  reading: ReadSettings;
  json: boolean;
  /** What `request` is called with. */
  init: RequestOptions;
  /** Stands in for `fetch` where there is a body. */
  upload: RequestOptions['fetch'];
}

/** @throws `TypeError` for options that cannot work together. */
export function sendSettings(options: SubmitOptions): SendSettings {
  const { data, methodField, onProgress } = options;
  checkOptions(options);
  return {
    reading: readSettings(options),
    json: !!options.json || data !== undefined,
    init: options,
    upload: onProgress ? uploadFetch(options, onProgress) : options.fetch,
    data,
    methodField,
  };
}

export function checkJsonMethod(method: string | undefined): void {
  if (/^(GET|HEAD)$/i.test(method!)) {
    throw new TypeError(`A ${method} request cannot have a JSON body. Set another method.`);
  }
}

/** The body and its type. `FormData` has none here, as the browser adds one with the boundary. */
function encode(
  form: HTMLFormElement,
  submitter: HTMLElement | null | undefined,
  reading: ReadSettings,
): [BodyInit, string?] {
  const enctype = submitSetting(form, submitter, 'enctype')?.toLowerCase();
  if (enctype === 'multipart/form-data') {
    return [readAs(form, reading, 'formdata', submitter)];
  }
  if (enctype === 'text/plain') {
    const entries = readAs(form, reading, 'entries', submitter);
    return [entries.map((entry) => `${entry.map(toWireText).join('=')}\r\n`).join(''), enctype];
  }
  return [readAs(form, reading, 'urlencoded', submitter), 'application/x-www-form-urlencoded'];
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
  submitter: HTMLElement | null | undefined,
  methodField: string | undefined,
): string | undefined {
  if (!methodField) return;
  const entries = serialize(form, { format: 'entries', include: [methodField], submitter });
  return /^(put|patch|delete)$/i.exec(entries.pop()?.[1] as string)?.[0];
}

/**
 * Reads all that a request needs from the form, now. The function that it returns sends that; with
 * `json`, it may be given other data.
 */
export function prepare(
  form: HTMLFormElement,
  submitter: HTMLElement | null | undefined,
  { reading, json, init, upload, data: given, methodField }: SendSettings,
): (data?: unknown) => Promise<Response> {
  const declared = methodOf(form, submitter);
  const ofJson =
    json && (declared ?? 'POST') === 'POST'
      ? (methodIn(form, submitter, methodField) ?? 'POST')
      : undefined;
  const method = (init.method ?? ofJson ?? declared ?? 'GET').toUpperCase();
  if (method === 'DIALOG') {
    return () => {
      const dialog = invoke(form, 'closest', 'dialog') as HTMLDialogElement | null;
      dialog?.close(submitter?.getAttribute('value') ?? undefined);
      return Promise.resolve(new Response(null, { status: 204 }));
    };
  }

  const url = actionOf(form, submitter);
  const hidesReferrer = invoke(form, 'matches', '[rel~=noreferrer]');
  const own = {
    referrerPolicy: hidesReferrer ? 'no-referrer' : undefined,
    ...init,
    method,
  } as const;
  if (json) checkJsonMethod(method);
  if (method === 'GET' || method === 'HEAD') {
    const query = readAs(form, reading, 'urlencoded', submitter);
    return () => request(`${url.href.replace(/[?#].*/, '')}?${query}`, own);
  }

  const object = json && (given === undefined ? readAs(form, reading, 'object', submitter) : given);
  const asForm = json ? undefined : encode(form, submitter, reading);
  const isLabelled = !expectsUtf8(form);
  return async (data = object) => {
    const encoded = asForm ?? [toJson(data), 'application/json'];
    const [body, type] = isLabelled ? await labelled(...encoded) : encoded;
    const headers = new Headers(init.headers);
    if (type && !headers.has('content-type')) headers.set('content-type', type);
    return request(url.href, { ...own, headers, body, fetch: upload });
  };
}
