import { isWorkerd } from '../data/runtime.ts';

// workerd frees connections at the end of each request, and a cancel from here can hang one there.
const dropped = /* @__PURE__ */ (() =>
  globalThis.FinalizationRegistry && !isWorkerd()
    ? new FinalizationRegistry<ReadableStreamDefaultReader>(
        (reader) => void reader.cancel().catch(() => {}),
      )
    : undefined)();

/**
 * A stream of the same chunks, which cancels `source` once nothing can read it any more. That frees
 * the connection of a response that is dropped unread, as fetch does. The connection keeps `source`
 * alive, and a body can outlive its response, so neither of those can be what is watched.
 */
export function freedWhenDropped<Chunk>(source: ReadableStream<Chunk>): ReadableStream<Chunk> {
  const reader = source.getReader();
  const stream = new ReadableStream<Chunk>(
    {
      async pull(controller) {
        const next = await reader.read();
        if (next.done) controller.close();
        else controller.enqueue(next.value);
      },
      cancel: (reason) => reader.cancel(reason),
    },
    { highWaterMark: 0 },
  );
  dropped?.register(stream, reader);
  return stream;
}
