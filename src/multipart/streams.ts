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

/** A stream that pulls from `chunks` as it is read. It has no empty chunk: one hangs Node's fetch. */
export function streamOf(chunks: AsyncIterable<Uint8Array | string>): ReadableStream<Uint8Array> {
  let iterator: AsyncIterator<Uint8Array | string, unknown> | undefined;
  return new ReadableStream<Uint8Array>(
    {
      async pull(controller) {
        iterator ??= chunks[Symbol.asyncIterator]();
        let next = await iterator.next();
        while (!next.done && next.value.length === 0) next = await iterator.next();
        if (next.done) controller.close();
        else {
          controller.enqueue(
            typeof next.value === 'string' ? new TextEncoder().encode(next.value) : next.value,
          );
        }
      },
      cancel: () => void iterator?.return?.().catch(() => {}),
    },
    { highWaterMark: 0 },
  );
}
