// The platform's own Blob for a file: only such a one is safe in any FormData and in new Blob().
import { File as NodeFile } from 'node:buffer';
import { openAsBlob, readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createContext, runInContext, type Context } from 'node:vm';
import { runtime } from '../data/runtime.ts';

/** The size of a blob from Node's `openAsBlob` wraps around here. */
const MAX_ON_DISK = 2 ** 32 - 1;

/** More than the default `fileSize` limit. */
const MAX_IN_MEMORY = 128 * 2 ** 20;

/**
 * Only Node's blobs can stay on disk. Deno's `openAsBlob` reads the file, and Bun's gives a blob
 * that misses a change to the file, and that `new Blob()` leaves out with no error. The
 * `File` of a test DOM or of an Electron page would turn Node's blob into text.
 */
const staysOnDisk = (size: number): boolean =>
  runtime() === 'node' && File === (NodeFile as unknown) && size <= MAX_ON_DISK;

let ownQueue: Context | undefined;

/**
 * The value of a promise that is fulfilled already. A context with a microtask queue of its own
 * runs the callbacks of a script before it returns.
 */
function valueNow<Value>(promise: Promise<Value>): Value | undefined {
  const slot: { promise: Promise<Value>; value?: Value } = { promise };
  ownQueue ??= createContext({}, { microtaskMode: 'afterEvaluate' });
  ownQueue.slot = slot;
  runInContext(
    '((s) => s.promise.then((value) => { s.value = value; }, () => {}))(slot)',
    ownQueue,
  );
  ownQueue.slot = undefined;
  return slot.value;
}

/** A file's content, as a part for `new File()`, or `undefined` if it is too large for one. */
export async function openBlob(path: string, size: number): Promise<BlobPart | undefined> {
  if (staysOnDisk(size)) return openAsBlob(path);
  return size <= MAX_IN_MEMORY ? readFile(path) : undefined;
}

/** The same. `openAsBlob` has no synchronous form, but makes its blob at once. */
export function openBlobSync(path: string, size: number): BlobPart | undefined {
  const blob = staysOnDisk(size) ? valueNow(openAsBlob(path)) : undefined;
  return blob ?? (size <= MAX_IN_MEMORY ? readFileSync(path) : undefined);
}
