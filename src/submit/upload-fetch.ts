import { tooLarge } from '../http/failures.ts';
import { hasNoBody } from '../http/guard-body.ts';
import type { RequestOptions } from '../http/options.ts';

// prettier-ignore
const FETCH_ONLY = [
  'fetch', 'follow', 'cache', 'integrity', 'keepalive', 'mode', 'priority', 'referrer', 'referrerPolicy',
] as const;

function responseOf(xhr: XMLHttpRequest, url: string): Response {
  const { status, statusText, responseURL } = xhr;
  const headers = [...xhr.getAllResponseHeaders().matchAll(/(.+?): ?(.*)/g)].map(
    ([, name, value]): [string, string] => [name!, value!],
  );
  const body = hasNoBody(status) ? null : (xhr.response as Blob);
  return Object.defineProperties(
    new Response(body, { status: Math.min(status, 599), statusText, headers }),
    {
      status: { value: status },
      url: { value: responseURL },
      redirected: { value: responseURL !== url.split('#')[0] },
    },
  );
}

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

  return (url, { method, headers, body, signal }) =>
    new Promise<XMLHttpRequest>((resolve, reject) => {
      const xhr = new XMLHttpRequest();
      xhr.open(method!, url);
      xhr.responseType = 'blob';
      xhr.withCredentials = credentials === 'include';
      new Headers(headers).forEach((value, name) => xhr.setRequestHeader(name, value));
      xhr.upload.onprogress = onProgress;
      xhr.onprogress = ({ loaded }) => {
        if (!size || loaded <= size) return;
        reject(tooLarge(size));
        xhr.abort();
      };
      xhr.onload = () => resolve(xhr);
      xhr.onerror = () => reject(new Error('the browser gives no reason'));
      signal!.addEventListener('abort', () => xhr.abort());
      xhr.send(body as XMLHttpRequestBodyInit);
    }).then((xhr) => responseOf(xhr, url));
}
