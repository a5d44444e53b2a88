import { createReadStream, type Stats } from 'node:fs';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { checkUnchanged } from './file-changes.ts';

/** A run of bytes in a file, as it was when it was opened. */
interface Extent {
  path: string;
  start: number;
  size: number;
  opened: Stats;
}

async function* read({ path, start, size, opened }: Extent): AsyncGenerator<Uint8Array> {
  await checkUnchanged(path, opened);
  if (size) yield* createReadStream(path, { start, end: start + size - 1 });
}

function formDataKeeps(file: File): boolean {
  try {
    const form = new FormData();
    form.append('file', file);
    return form.get('file') === file;
  } catch {
    return false;
  }
}

/** Node 24's `FormData` wants an instance of `File`. Earlier ones can rename only what is not one. */
function asFormDataWants(file: File): File {
  if (formDataKeeps(file)) return file;
  const instance = Object.create(File.prototype, Object.getOwnPropertyDescriptors(file)) as File;
  return formDataKeeps(instance) ? instance : file;
}

/**
 * A file that is too large for the platform's own `Blob`. It is not made by `File`'s constructor:
 * given a new filename, `FormData` would send such a subclass empty.
 */
export function lazyFile(extent: Extent, name: string, type: string, lastModified: number): File {
  const { size } = extent;
  const clamp = (index: number): number =>
    index < 0 ? Math.max(size + index, 0) : Math.min(index, size);
  const bytes = async (): Promise<Uint8Array> => new Uint8Array(await buffer(read(extent)));
  return asFormDataWants({
    [Symbol.toStringTag]: 'File',
    // What does not take it for a file turns it into text, and would send "[object File]".
    [Symbol.toPrimitive]() {
      throw new TypeError(
        `${extent.path} is too large for this runtime's own Blob, so it cannot be copied, renamed or turned into text here. Name it in fileFromPath, or send it as the whole body of request().`,
      );
    },
    name,
    type,
    size,
    lastModified,
    bytes,
    arrayBuffer: async () => (await bytes()).buffer,
    text: async () => new TextDecoder().decode(await bytes()),
    stream: () =>
      Readable.toWeb(Readable.from(read(extent), { objectMode: false }), {
        strategy: { highWaterMark: 1 },
      }),
    slice(from = 0, to = size, sliceType = '') {
      const start = clamp(Math.trunc(from));
      const slice = {
        ...extent,
        start: extent.start + start,
        size: Math.max(clamp(Math.trunc(to)) - start, 0),
      };
      return lazyFile(slice, name, sliceType, lastModified);
    },
  } as unknown as File);
}
