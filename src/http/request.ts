import { request as requestUrl } from './exchange.ts';
import { checkOptions, type RequestOptions } from './options.ts';

// prettier-ignore
const REQUEST_SETTINGS = [
  'method', 'headers', 'signal', 'credentials', 'cache', 'integrity', 'keepalive', 'referrer',
  'referrerPolicy',
] as const;

/** A `Request`'s settings, under the options that are given with it. */
function withSettings(input: Request, options: RequestOptions): RequestOptions {
  const { mode, redirect } = input;
  return {
    ...Object.fromEntries(REQUEST_SETTINGS.map((name) => [name, input[name]])),
    // These two values are a Request's defaults, and not choices.
    mode: mode === 'navigate' ? undefined : mode,
    redirect: redirect === 'follow' ? undefined : redirect,
    ...Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)),
  };
}

/**
 * `fetch`, with a timeout, size and redirect limits, Node streams as bodies, and coded errors. As
 * with `fetch`, an HTTP error status resolves.
 *
 * @throws `TypeError` for a wrong URL or option, or one that cannot work here. `FormwireError` with
 * the code `network`, `timeout`, `too-large` or `too-many-redirects`, also while the body is read.
 * An abort rejects with the signal's own reason.
 * @example
 * const response = await request('https://example.org/', { timeout: 5000, size: 1e6 });
 */
export async function request(
  input: string | URL | Request,
  options: RequestOptions = {},
): Promise<Response> {
  const source = typeof input === 'object' && 'url' in input ? input : undefined;
  const url = source?.url ?? `${input as string}`;
  if (source) options = withSettings(source, options);
  checkOptions(options);
  // A Request's body is read whole, as only then is its length known.
  const hasBody = source && !/^(GET|HEAD)$/.test(source.method) && options.body == null;
  const bodyOf = (): Promise<ArrayBuffer | undefined> =>
    source!.arrayBuffer().then((bytes) => (bytes.byteLength ? bytes : undefined));
  return requestUrl(url, options, hasBody ? bodyOf : undefined);
}
