import { payloadOf } from './body.ts';
import { startDeadline } from './deadline.ts';
import { networkError } from './failures.ts';
import { guardBody } from './guard-body.ts';
import { checkOptions, isServer, type RequestOptions } from './options.ts';
import { followRedirects, type Hop } from './redirects.ts';

// prettier-ignore
const REQUEST_SETTINGS = [
  'method', 'headers', 'signal', 'redirect', 'credentials', 'cache', 'integrity', 'keepalive', 'referrerPolicy',
] as const;

/** A `Request` as options. Its body is read whole, as only then is its length known. */
async function optionsOf(input: Request): Promise<RequestOptions> {
  return {
    ...Object.fromEntries(REQUEST_SETTINGS.map((name) => [name, input[name]])),
    mode: input.mode === 'navigate' ? undefined : input.mode,
    body: /^(GET|HEAD)$/.test(input.method) ? undefined : await input.arrayBuffer(),
  };
}

function basicAuthorization(user = '', password = ''): string {
  const bytes = new TextEncoder().encode(`${user}:${password}`);
  return `Basic ${btoa(String.fromCharCode(...bytes))}`;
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
  if (typeof input === 'object' && 'url' in input) {
    return request(input.url, { ...(await optionsOf(input)), ...options });
  }
  checkOptions(options);
  const {
    timeout,
    size,
    follow,
    compress,
    user,
    password,
    fetch: injected,
    body,
    ...init
  } = options;
  const url = String(input);
  const headers = new Headers(init.headers);
  if (user !== undefined || password !== undefined) {
    headers.set('authorization', basicAuthorization(user, password));
  }
  if (compress === false) headers.set('accept-encoding', 'identity');
  const payload = payloadOf(body, headers);
  // fetch upper-cases only some methods, and servers refuse a lower-case `patch`.
  const first: Hop = { url, method: init.method?.toUpperCase() ?? 'GET', headers, payload };

  // Node keeps a whole upload in memory, in case of a redirect, unless redirects are errors.
  const streams = payload.isUpload && !init.redirect && follow === undefined;
  const redirect = streams ? 'error' : (init.redirect ?? 'follow');
  // Not every injected fetch can show a redirect, so it follows them itself unless given a limit.
  const limit =
    redirect === 'follow' ? (follow ?? (isServer() && !injected ? 20 : undefined)) : undefined;
  const deadline = startDeadline(url, timeout, init.signal);
  const { signal } = deadline;

  const send = ({ url, payload, ...hop }: Hop): Promise<Response> =>
    new Promise((resolve, reject) => {
      // An injected fetch may not heed the signal.
      signal.onabort = reject;
      if (signal.aborted) throw signal.reason;
      const mode = limit === undefined ? redirect : 'manual';
      const sent = {
        ...init,
        ...hop,
        body: payload?.open(),
        redirect: mode,
        signal,
        duplex: 'half',
      } as const;
      (injected ?? fetch)(url, sent).then(resolve, reject);
    });

  try {
    const response = await (limit === undefined
      ? send(first)
      : followRedirects(first, limit, send));
    return guardBody(response, url, deadline, size);
  } catch (error) {
    deadline.release();
    if (signal.aborted) throw signal.reason;
    // fetch rejects alike for a caller's mistake and for the network. This throws only for the first.
    if (error instanceof TypeError) {
      new Request(url, {
        ...init,
        method: first.method,
        signal: null,
        body: body == null ? null : '',
      });
    }
    throw networkError(url, error, streams);
  }
}
