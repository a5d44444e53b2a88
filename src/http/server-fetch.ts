// Where the fetch of other runtimes departs from Node's.
import { runtime } from '../data/runtime.ts';
import { locationOf } from './hop.ts';

type Fetch = (url: string, init: RequestInit) => Promise<Response>;

/** They ignore a dispatcher, and so would go around the proxy that it stands for. */
export function checkOptions(options: { dispatcher?: unknown; fetch?: unknown }): void {
  if (options.dispatcher && !options.fetch && runtime() !== 'node') {
    throw new TypeError(
      'The dispatcher option cannot work outside Node. Pass a fetch of your own.',
    );
  }
}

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
