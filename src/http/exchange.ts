import { payloadOf } from './body.ts';
import { startDeadline, type Deadline } from './deadline.ts';
import { networkError, tooManyRedirects } from './failures.ts';
import { guardBody } from './guard-body.ts';
import { locationOf, type Hop, type Send } from './hop.ts';
import { checkRequest } from './mistakes.ts';
import type { RequestOptions } from './options.ts';
import { onServer } from './server.ts';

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

/** The core of the public `request`, for a URL and options that have been checked. `bodyOf` gives a body that takes time to read. */
export async function request(
  url: string,
  options: RequestOptions,
  bodyOf?: () => Promise<RequestOptions['body']>,
): Promise<Response> {
  const deadline = startDeadline(url, options.timeout, options.signal);
  try {
    if (bodyOf) options = { ...options, body: await deadline.race(bodyOf) };
    return guardBody(await exchange(url, options, deadline), url, deadline, options.size);
  } catch (error) {
    deadline.abort(error);
    throw error;
  }
}
