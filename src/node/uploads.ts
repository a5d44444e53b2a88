import { randomUUID } from 'node:crypto';
import { createWriteStream, mkdirSync, mkdtempSync, type WriteStream } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

/** The files of one body, on disk under random names. */
export interface Uploads {
  create(onError: (error: Error) => void): WriteStream;
  /** Calls back when the disk has caught up: the open file takes more, and the rest are closed. */
  whenReady(callback: () => void): void;
  /** Whether `remove` has been called, after which nothing may be created. */
  removed: boolean;
  /** Closes and deletes all that was written. */
  remove: () => Promise<void>;
}

/** Chunks queue up to this many bytes, and go to the disk together. */
const WRITE_BUFFER = 2 ** 20;

export function createUploads(uploadDir?: string): Uploads {
  const paths: string[] = [];
  const open = new Set<WriteStream>();
  let folder: string | undefined;
  let waiting: (() => void) | undefined;

  function makeFolder(): string {
    if (uploadDir === undefined) return mkdtempSync(join(tmpdir(), 'formwire-'));
    mkdirSync(uploadDir, { recursive: true });
    return resolve(uploadDir);
  }

  function wake(): void {
    for (const file of open) {
      if (file.writableNeedDrain || file.writableEnded || file.destroyed) return;
    }
    const callback = waiting;
    waiting = undefined;
    callback?.();
  }

  function whenReady(callback: () => void): void {
    waiting = callback;
    wake();
  }

  const uploads: Uploads = {
    removed: false,
    whenReady,
    create(onError) {
      const path = join((folder ??= makeFolder()), randomUUID());
      const file = createWriteStream(path, {
        flags: 'wx',
        mode: 0o600,
        highWaterMark: WRITE_BUFFER,
      });
      paths.push(path);
      open.add(file);
      return file
        .on('error', onError)
        .on('drain', wake)
        .on('close', () => {
          open.delete(file);
          wake();
        });
    },
    async remove() {
      uploads.removed = true;
      await Promise.all(
        [...open].map(
          (file) => new Promise<void>((closed) => file.destroy().once('close', closed)),
        ),
      );
      const made = uploadDir === undefined && folder ? [folder] : paths;
      await Promise.all(made.map((path) => rm(path, { recursive: true, force: true })));
    },
  };
  return uploads;
}
