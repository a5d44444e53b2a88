import { tooLarge } from '../http/failures.ts';
import type { RequestOptions } from '../http/options.ts';

// prettier-ignore
const FETCH_ONLY = [
  'fetch', 'follow', 'cache', 'integrity', 'keepalive', 'mode', 'priority', 'referrer', 'referrerPolicy',
] as const;

/** Stands in for `fetch` in one upload, as only `XMLHttpRequest` reports progress. */
export function uploadFetch(
  options: RequestOptions,
  onProgress: (event: ProgressEvent) => void,
): RequestOptions['fetch'] {
  const { size, credentials, redirect = 'follow' } = options;
  const unusable =
    credentials === 'omit'
      ? 'credentials'
      : redirect !== 'follow'
        ? 'redirect'
        : FETCH_ONLY.find((name) => options[name] !== undefined);
  if (unusable) {
    throw new TypeError(
      `This ${unusable} option cannot work with onProgress. Leave one of them out.`,
    );
  }

  // If that code fails to load, the form is sent all the same, with no progress.
  const loading = import('./upload-xhr.ts').catch(() => undefined);
  return async (url, init) =>
    (await loading)?.upload(
      url,
      init,
      onProgress,
      (loaded) => !!size && loaded > size && tooLarge(size),
    ) ?? fetch(url, init);
}
