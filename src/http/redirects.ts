import { tooManyRedirects } from './failures.ts';
import type { Payload } from './payload.ts';

/** One request in a chain of redirects. */
export interface Hop {
  url: string;
  method: string;
  headers: Headers;
  payload?: Payload;
}

const CREDENTIALS = ['authorization', 'proxy-authorization', 'cookie', 'host'];
const BODY_HEADERS = ['type', 'length', 'encoding', 'language', 'location'].map(
  (name) => `content-${name}`,
);

/** The Fetch standard's rules for a redirect. */
function nextHop(hop: Hop, status: number, location: string): Hop {
  // Header values are bytes, and servers put raw UTF-8 in this one.
  const url = new URL(
    location.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`),
    hop.url,
  );
  if (!/^https?:$/.test(url.protocol) || url.username || url.password) {
    throw new Error('it was redirected to a URL that is not plain HTTP');
  }
  const headers = new Headers(hop.headers);
  if (url.origin !== new URL(hop.url).origin) for (const name of CREDENTIALS) headers.delete(name);

  const becomesGet = status === 303 ? hop.method !== 'HEAD' : status < 303 && hop.method === 'POST';
  if (becomesGet) {
    for (const name of BODY_HEADERS) headers.delete(name);
    return { url: url.href, method: 'GET', headers };
  }
  if (hop.payload?.once) throw new Error('it was redirected, and a stream cannot be sent twice');
  return { ...hop, url: url.href, headers };
}

/** Where a response redirects to, if it does. */
export function locationOf({ status, headers }: Response): string | null {
  return /^30[12378]$/.test(`${status}`) ? headers.get('location') : null;
}

/** Follows up to `limit` redirects. `send` must not follow them itself. */
export async function followRedirects(
  first: Hop,
  limit: number,
  send: (hop: Hop) => Promise<Response>,
): Promise<Response> {
  for (let hop = first, count = 0; ; count++) {
    const response = await send(hop);
    const location = locationOf(response);
    if (location === null) {
      return count ? Object.defineProperty(response, 'redirected', { value: true }) : response;
    }
    await response.body?.cancel();
    if (count >= limit) throw tooManyRedirects(first.url, limit);
    hop = nextHop(hop, response.status, location);
  }
}
