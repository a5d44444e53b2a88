import { Blob as NodeBlob } from 'node:buffer';
import { statSync, type Stats } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { checkUnchanged, checkBeforeReading } from './file-changes.ts';
import { lazyFile } from './lazy-file.ts';
import { openBlob, openBlobSync } from './open-blob.ts';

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

const absolute = (path: string | URL): string =>
  typeof path === 'string' ? resolve(path) : fileURLToPath(path);

function checkIsFile(path: string, stats: Stats): void {
  if (stats.isFile()) return;
  const [code, what] = stats.isDirectory()
    ? ['EISDIR', 'a folder']
    : ['EINVAL', 'a device or pipe'];
  throw Object.assign(new TypeError(`Expected a file, but ${path} is ${what}.`), { code, path });
}

function toFile(
  path: string,
  stats: Stats,
  blob: BlobPart | undefined,
  [first, second]: NameAndOptions,
): DiskFile {
  const name = typeof first === 'string' ? first : basename(path);
  const options = second ?? (typeof first === 'object' ? first : undefined);
  const lastModified = options?.lastModified ?? Math.trunc(stats.mtimeMs);
  // A Blob drops a type that is not fit for a header.
  const { type } = new Blob([], { type: options?.type });
  const file = blob
    ? new File([blob], name, { type, lastModified })
    : lazyFile({ path, start: 0, size: stats.size, opened: stats }, name, type, lastModified);
  // A blob stays on disk, where a buffer has been read already.
  if (blob instanceof NodeBlob) checkBeforeReading(file, () => checkUnchanged(path, stats));
  return Object.defineProperty(file, 'path', { value: path }) as DiskFile;
}

/**
 * A `File` for a file on disk, which is read only when needed. Its name defaults to the base name.
 * Reading it fails if the file has changed or moved by then. Outside Node, a file of up to 128 MiB
 * is read at once.
 *
 * @throws The system's error (`ENOENT`) for a missing file, and `TypeError` for a folder.
 * @example
 * formData.set('report', await fileFromPath('report.pdf', { type: 'application/pdf' }));
 */
export async function fileFromPath(path: string | URL, ...rest: NameAndOptions): Promise<DiskFile> {
  const full = absolute(path);
  const stats = await stat(full);
  checkIsFile(full, stats);
  return toFile(full, stats, await openBlob(full, stats.size), rest);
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
  const stats = statSync(full);
  checkIsFile(full, stats);
  return toFile(full, stats, openBlobSync(full, stats.size), rest);
}
