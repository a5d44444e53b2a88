import { payloadOf } from './body.ts';
import { startDeadline, type Deadline } from './deadline.ts';
import { networkError, tooManyRedirects } from './failures.ts';
import { guardBody } from './guard-body.ts';
import { locationOf, type Hop, type Send } from './hop.ts';
import { checkRequest } from './mistakes.ts';
import { checkOptions, type RequestOptions } from './options.ts';
import { onServer } from './server.ts';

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

function basicAuthorization(user = '', password = ''): string {
  const bytes = new TextEncoder().encode(`${user}:${password}`);
  return `Basic ${btoa(String.fromCharCode(...bytes))}`;
}

/** In a page, fetch follows redirects itself. `follow: 0` can only notice that there was one. */
async function sendFromPage(
  first: Hop,
  { redirect = 'follow', follow }: RequestOptions,
  send: Send,
): Promise<Response> {
  if (redirect !== 'follow' || follow !== 0) return send(first, redirect);
  const response = await send(first, 'manual');
  // A browser shows only that there was a redirect, and a test DOM's fetch shows its status.
  if (response.type !== 'opaqueredirect' && locationOf(response) === null) return response;
  throw tooManyRedirects(first.url, 0);
}

/** Sends the request, and any that its redirects lead to. */
async function exchange(
  url: string,
  options: RequestOptions,
  deadline: Deadline,
): Promise<Response> {
  const { compress, user, password, fetch: injected, body, ...init } = options;
  // Some fetch implementations have options of these names too.
  delete init.timeout;
  delete init.size;
  delete init.follow;
  const { signal, race } = deadline;
  const headers = new Headers(init.headers);
  if (user !== undefined || password !== undefined) {
    headers.set('authorization', basicAuthorization(user, password));
  }
  if (compress === false) headers.set('accept-encoding', 'identity');
  const fail = (error: unknown): void => deadline.abort(networkError(url, error));
  const payload = payloadOf(options, headers, { signal, fail });
  // fetch upper-cases only some methods, and servers refuse a lower-case `patch`.
  const first: Hop = { url, method: init.method?.toUpperCase() ?? 'GET', headers, payload };

  const server = onServer();
  const fetcher = server?.mended(injected ?? fetch) ?? injected ?? fetch;
  const send: Send = ({ url, payload, ...hop }, redirect) =>
    race(async () => {
      const opened = payload?.open();
      // Only this kind waits, so that a request made as the page unloads leaves at once.
      const body = opened instanceof Promise ? await opened : opened;
      const sent = { ...init, ...hop, body, signal, redirect, duplex: 'half' };
      return fetcher(url, sent);
    });

  try {
    return await (server?.send ?? sendFromPage)(first, options, send);
  } catch (error) {
    if (signal.aborted) throw signal.reason;
    // fetch rejects alike for a caller's mistake and for the network. This throws only for the first.
    if (error instanceof TypeError) {
      checkRequest(url, { ...init, method: first.method, body: body == null ? null : '' });
    }
    throw networkError(url, error);
  }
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
  const deadline = startDeadline(url, options.timeout, options.signal);
  try {
    // A Request's body is read whole, as only then is its length known.
    if (source && !/^(GET|HEAD)$/.test(source.method) && options.body == null) {
      const bytes = await deadline.race(() => source.arrayBuffer());
      if (bytes.byteLength) options.body = bytes;
    }
    return guardBody(await exchange(url, options, deadline), url, deadline, options.size);
  } catch (error) {
    deadline.abort(error);
    throw error;
  }
}
