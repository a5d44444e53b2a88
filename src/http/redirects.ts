// The Fetch standard's "HTTP-redirect fetch", for the requests that fetch cannot follow itself.
import { tooManyRedirects } from './failures.ts';
import { locationOf, type Hop, type Send } from './hop.ts';
import { policyOf, referrerFor } from './referrer.ts';

/** The options of fetch that bear on a whole chain of redirects. */
export type RedirectOptions = Pick<
  RequestInit,
  'integrity' | 'mode' | 'referrer' | 'referrerPolicy'
>;

const CREDENTIALS = ['authorization', 'proxy-authorization', 'cookie', 'host'];
const BODY_HEADERS = ['type', 'length', 'encoding', 'language', 'location'].map(
  (name) => `content-${name}`,
);

function targetOf(location: string, base: string): URL {
  // Header values are bytes, and servers put raw UTF-8 in this one.
  const url = new URL(
    location.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`),
    base,
  );
  if (!/^https?:$/.test(url.protocol) || url.username || url.password) {
    throw new Error('it was redirected to a URL that is not plain HTTP');
  }
  return url;
}

function becomesGet(method: string, status: number): boolean {
  return status === 303 ? !/^(GET|HEAD)$/.test(method) : status < 303 && method === 'POST';
}

function nextHop(hop: Hop, response: Response, url: URL, { mode }: RedirectOptions): Hop {
  const headers = new Headers(hop.headers);
  if (url.origin !== new URL(hop.url).origin) {
    if (mode === 'same-origin') {
      throw new Error("it was redirected to another origin, which mode: 'same-origin' forbids");
    }
    for (const name of CREDENTIALS) headers.delete(name);
  }
  const referrerPolicy = policyOf(response) ?? hop.referrerPolicy;
  const referrer = referrerFor(url.href, hop.referrer, referrerPolicy);
  const next = { ...hop, url: url.href, headers, referrer, referrerPolicy };

  // The standard refuses a 301 or 302 after a stream too, though a GET needs no body.
  if (becomesGet(hop.method, response.status)) {
    for (const name of BODY_HEADERS) headers.delete(name);
    return { ...next, method: 'GET', payload: undefined };
  }
  if (hop.payload?.once) throw new Error('it was redirected, and a stream cannot be sent twice');
  return next;
}

/** Has fetch check the last response. Given `integrity` sooner, it would check each redirect too. */
async function checkIntegrity(response: Response, integrity: string): Promise<void> {
  const url = URL.createObjectURL(await response.clone().blob());
  await fetch(url, { integrity }).finally(() => URL.revokeObjectURL(url));
}

/** Follows up to `limit` redirects. */
export async function followRedirects(
  first: Hop,
  limit: number,
  options: RedirectOptions,
  send: Send,
): Promise<Response> {
  const { integrity, referrerPolicy } = options;
  const referrer = referrerFor(first.url, options.referrer, referrerPolicy);
  let hop: Hop = { ...first, referrer, referrerPolicy, integrity: undefined };
  for (let count = 0; ; count++) {
    const response = await send(hop, 'manual');
    const location = locationOf(response);
    if (location === null) {
      if (integrity) await checkIntegrity(response, integrity);
      return count ? Object.defineProperty(response, 'redirected', { value: true }) : response;
    }
    await response.body?.cancel();
    const url = targetOf(location, hop.url);
    if (count >= limit) throw tooManyRedirects(first.url, limit);
    hop = nextHop(hop, response, url, options);
  }
}
