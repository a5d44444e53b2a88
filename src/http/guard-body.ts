import type { Deadline } from './deadline.ts';
import { networkError, tooLarge } from './failures.ts';
import { freedWhenDropped } from './freed-when-dropped.ts';

/** Read ahead this far, so that a small body is safe from the timeout once it has arrived. */
const READ_AHEAD = 65_536;

/** A `Response` with one of these cannot be given a body, though Chromium's own has an empty one. */
export function hasNoBody(status: number): boolean {
  return status === 204 || status === 205 || status === 304;
}

/** Gives a response that we made what only `fetch` can set, and our error if its body fails. */
function dress(copy: Response, original: Response, failure: () => unknown): Response {
  const own: Record<string, unknown> = {};
  for (const key of ['url', 'redirected', 'type', 'status', 'statusText', 'headers'] as const) {
    own[key] = original[key];
  }
  own.clone = () => dress(Response.prototype.clone.call(copy), original, failure);
  // Chromium rejects these with a bare TypeError, whatever the stream failed with.
  for (const read of ['text', 'json', 'blob', 'arrayBuffer', 'formData', 'bytes'] as const) {
    if (!(read in copy)) continue;
    own[read] = () =>
      (Response.prototype[read] as () => Promise<unknown>).call(copy).catch((error: unknown) => {
        throw failure() ?? error;
      });
  }
  for (const key in own) Object.defineProperty(copy, key, { value: own[key], configurable: true });
  return copy;
}

/**
 * Passes the body through a stream of our own, which counts decoded bytes and gives failures their
 * codes. It also keeps an abort working, which Node's fetch can lose to garbage collection.
 */
export function guardBody(
  response: Response,
  url: string,
  deadline: Deadline,
  size?: number,
): Response {
  const { signal, release } = deadline;
  if (!response.body || hasNoBody(response.status)) {
    release();
    return response;
  }
  deadline.unref();
  const reader = response.body.getReader();
  let received = 0;
  let failure: unknown;

  function stop(reason: unknown): Promise<void> {
    release();
    return reader.cancel(reason).catch(() => {});
  }

  function fail(controller: ReadableStreamDefaultController, error: unknown): void {
    controller.error((failure ??= error));
    void stop(error);
  }

  const body = new ReadableStream<Uint8Array>(
    {
      start: (controller) =>
        signal.addEventListener('abort', () => fail(controller, signal.reason)),
      async pull(controller) {
        try {
          const { done, value } = await reader.read();
          if (done) {
            release();
            controller.close();
          } else if (size && (received += value.length) > size) fail(controller, tooLarge(size));
          else controller.enqueue(value);
        } catch (error) {
          fail(controller, signal.aborted ? signal.reason : networkError(url, error));
        }
      },
      cancel: stop,
    },
    { highWaterMark: READ_AHEAD, size: (chunk) => chunk.length },
  );
  // Servers send statuses, such as 999, and reason phrases that the constructor refuses.
  const copy = new Response(freedWhenDropped(body), {
    status: Math.min(response.status, 599),
    headers: response.headers,
  });
  return dress(copy, response, () => failure);
}
