import { openAsBlob, statSync, type Stats } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { lazyFile } from './lazy-file.ts';

/** A `File` whose bytes stay on disk until they are read. */
export interface DiskFile extends File {
  /** The absolute path. */
  readonly path: string;
}

/** Options of {@link fileFromPath}. */
export interface FileOptions {
  /** The media type. Default: `''`. */
  type?: string;
  /** In milliseconds since 1970. Default: the file's own. */
  lastModified?: number;
}

/** A file's name, its options, or both. */
type NameAndOptions = [name?: string, options?: FileOptions] | [options: FileOptions];

/** The size of a blob from `openAsBlob` wraps around here. */
const MAX_BLOB_SIZE = 2 ** 32 - 1;

/**
 * `openAsBlob` makes its blob at once, and has no synchronous form. Resolving a promise looks for
 * `then` on the value, which is the one moment at which the blob can be had.
 */
function openAsBlobSync(path: string): Blob | undefined {
  const seen: Blob[] = [];
  Object.defineProperty(Blob.prototype, 'then', {
    configurable: true,
    get(this: Blob) {
      seen.push(this);
    },
  });
  try {
    openAsBlob(path).catch(() => {});
  } finally {
    Reflect.deleteProperty(Blob.prototype, 'then');
  }
  return seen[0];
}

const absolute = (path: string | URL): string =>
  typeof path === 'string' ? resolve(path) : fileURLToPath(path);

function toFile(path: string, stats: Stats, [first, second]: NameAndOptions): DiskFile {
  if (!stats.isFile()) {
    const [code, what] = stats.isDirectory()
      ? ['EISDIR', 'a folder']
      : ['EINVAL', 'a device or pipe'];
    throw Object.assign(new TypeError(`Expected a file, but ${path} is ${what}.`), { code, path });
  }
  const name = typeof first === 'string' ? first : basename(path);
  const options = second ?? (typeof first === 'object' ? first : undefined);
  const { size, mtimeMs: modified } = stats;
  const lastModified = options?.lastModified ?? Math.trunc(modified);
  // A Blob drops a type that is not fit for a header.
  const { type } = new Blob([], { type: options?.type });
  const blob = size <= MAX_BLOB_SIZE && openAsBlobSync(path);
  const file = blob
    ? new File([blob], name, { type, lastModified })
    : lazyFile({ path, start: 0, size, fileSize: size, modified }, name, type, lastModified);
  return Object.defineProperty(file, 'path', { value: path }) as DiskFile;
}

/**
 * A `File` for a file on disk, which is read only when needed. Its name defaults to the base name.
 * Reading it fails if the file has changed or moved by then.
 *
 * @throws The system's error (`ENOENT`) for a missing file, and `TypeError` for a folder.
 * @example
 * formData.set('report', await fileFromPath('report.pdf', { type: 'application/pdf' }));
 */
export async function fileFromPath(path: string | URL, ...rest: NameAndOptions): Promise<DiskFile> {
  const full = absolute(path);
  return toFile(full, await stat(full), rest);
}

/**
 * The synchronous form of {@link fileFromPath}.
 *
 * @throws The system's error (`ENOENT`) for a missing file, and `TypeError` for a folder.
 * @example
 * formData.set('report', fileFromPathSync('report.pdf', 'q3.pdf'));
 */
export function fileFromPathSync(path: string | URL, ...rest: NameAndOptions): DiskFile {
  const full = absolute(path);
  return toFile(full, statSync(full), rest);
}
