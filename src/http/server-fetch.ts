import { runtime } from '../data/runtime.ts';
import type { RequestOptions } from './options.ts';
import { locationOf } from './redirects.ts';

type Fetch = NonNullable<RequestOptions['fetch']>;

/**
 * A `fetch` that fails for `redirect: 'error'` as Node's does. workerd does not have that mode, and
 * Bun and Deno each word the failure in their own way.
 */
export function mended(fetcher: Fetch): Fetch {
  if (runtime() === 'node') return fetcher;
  return async (url, init) => {
    if (init.redirect !== 'error') return fetcher(url, init);
    const response = await fetcher(url, { ...init, redirect: 'manual' });
    if (locationOf(response) === null) return response;
    await response.body?.cancel();
    throw new Error('unexpected redirect');
  };
}
