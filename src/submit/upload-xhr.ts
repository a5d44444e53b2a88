// An upload that reports its progress. It imports nothing, so it can load on demand as one small chunk.

function responseOf(xhr: XMLHttpRequest, url: string): Response {
  const { status, statusText, responseURL } = xhr;
  const headers = [...xhr.getAllResponseHeaders().matchAll(/(.+?): ?(.*)/g)].map(
    ([, name, value]): [string, string] => [name!, value!],
  );
  // Some statuses cannot be given a body, not even an empty one.
  const body = (xhr.response as Blob | null)?.size ? (xhr.response as Blob) : null;
  return Object.defineProperties(
    new Response(body, { status: Math.min(status, 599), statusText, headers }),
    {
      status: { value: status },
      url: { value: responseURL },
      redirected: { value: responseURL !== url.split('#')[0] },
    },
  );
}

/** `errorAt` gives the error for an answer of so many bytes, if they are too many. */
export function upload(
  url: string,
  { method, headers, body, signal, credentials }: RequestInit,
  onProgress: (event: ProgressEvent) => void,
  errorAt: (loaded: number) => Error | false,
): Promise<Response> {
  return new Promise<XMLHttpRequest>((resolve, reject) => {
    signal!.throwIfAborted();
    const xhr = new XMLHttpRequest();
    xhr.open(method!, url);
    xhr.responseType = 'blob';
    xhr.withCredentials = credentials === 'include';
    new Headers(headers).forEach((value, name) => xhr.setRequestHeader(name, value));
    xhr.upload.onprogress = onProgress;
    xhr.onprogress = ({ loaded }) => {
      const error = errorAt(loaded);
      if (!error) return;
      reject(error);
      xhr.abort();
    };
    xhr.onload = () => resolve(xhr);
    xhr.onerror = () => reject(new Error('the browser gives no reason'));
    signal!.addEventListener('abort', () => xhr.abort());
    xhr.send(body as XMLHttpRequestBodyInit);
  }).then((xhr) => responseOf(xhr, url));
}
