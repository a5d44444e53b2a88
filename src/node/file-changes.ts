// Notices that a file on disk is no longer the one that was opened.
import type { Stats } from 'node:fs';
import { stat } from 'node:fs/promises';

/** What changes the time of a file's status, and leaves its content alone. */
const METADATA = ['mode', 'uid', 'gid', 'nlink'] as const;

function hasChanged(opened: Stats, now: Stats): boolean {
  if (now.size !== opened.size || now.mtimeMs !== opened.mtimeMs) return true;
  // A time in whole seconds was rounded, or set by a tool, and so may outlast a rewrite.
  const isCoarse = opened.mtimeMs % 1000 === 0;
  return (
    isCoarse && now.ctimeMs !== opened.ctimeMs && METADATA.every((key) => now[key] === opened[key])
  );
}

/** Rejects as the platform does for a file that has changed or gone. */
export async function checkUnchanged(path: string, opened: Stats): Promise<void> {
  const now = await stat(path).catch(() => {});
  if (now && !hasChanged(opened, now)) return;
  throw new DOMException(`${path} has changed or moved since it was opened.`, 'NotReadableError');
}

function checkedStream(blob: Blob, check: () => Promise<void>): ReadableStream<Uint8Array> {
  let reader: ReadableStreamDefaultReader<Uint8Array<ArrayBuffer>> | undefined;
  return new ReadableStream({
    type: 'bytes',
    async pull(controller) {
      if (!reader) await check();
      reader ??= Blob.prototype.stream.call(blob).getReader();
      const { done, value } = await reader.read();
      if (!done) return controller.enqueue(value);
      controller.close();
      controller.byobRequest?.respond(0);
    },
    cancel: (reason) => reader?.cancel(reason),
  });
}

/**
 * Has a blob, and its slices, run `check` before they are read. Node's own check compares only the
 * size and the fraction of a second in the modification time.
 */
export function checkBeforeReading(blob: Blob, check: () => Promise<void>): Blob {
  const methods: Record<string, unknown> = {
    stream: () => checkedStream(blob, check),
    slice: (...range: Parameters<Blob['slice']>) =>
      checkBeforeReading(Blob.prototype.slice.apply(blob, range), check),
  };
  for (const read of ['arrayBuffer', 'bytes', 'text'] as const) {
    if (!(read in blob)) continue;
    methods[read] = () => check().then(() => (Blob.prototype[read] as () => unknown).call(blob));
  }
  for (const [key, value] of Object.entries(methods)) {
    Object.defineProperty(blob, key, { value, configurable: true, writable: true });
  }
  return blob;
}
