/** The chunks of a stream. Not every browser can iterate one. */
export async function* chunksOf<Chunk>(
  source: ReadableStream<Chunk> | AsyncIterable<Chunk>,
): AsyncGenerator<Chunk, void, undefined> {
  if (!('getReader' in source)) return void (yield* source);
  const reader = source.getReader();
  try {
    for (let next; !(next = await reader.read()).done;) yield next.value;
  } finally {
    // A stream that has failed has thrown its error already.
    reader.cancel().catch(() => {});
  }
}

/**
 * A stream that pulls from `chunks` as it is read, until `signal` aborts. It has no empty chunk,
 * as one hangs Node's fetch.
 */
export function streamOf(
  chunks: AsyncIterable<Uint8Array | string>,
  signal?: AbortSignal,
): ReadableStream<Uint8Array> {
  const iterator: AsyncIterator<Uint8Array | string, unknown> = chunks[Symbol.asyncIterator]();
  const stop = (): void => void Promise.resolve(iterator.return?.()).catch(() => {});
  return new ReadableStream<Uint8Array>(
    {
      start: (controller) =>
        signal?.addEventListener('abort', () => {
          controller.error(signal.reason);
          stop();
        }),
      async pull(controller) {
        let next = await iterator.next();
        while (!next.done && next.value.length === 0) next = await iterator.next();
        if (next.done) controller.close();
        else {
          controller.enqueue(
            typeof next.value === 'string' ? new TextEncoder().encode(next.value) : next.value,
          );
        }
      },
      cancel: stop,
    },
    { highWaterMark: 0 },
  );
}
