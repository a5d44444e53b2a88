import { randomUUID } from 'node:crypto';
import { createWriteStream, mkdirSync, mkdtempSync, type WriteStream } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createCollector } from './collector.ts';

/** A file that is being written. */
export interface Upload {
  path: string;
  write(bytes: Buffer): void;
  end(): void;
}

/** The files of one body, on disk under random names. */
export interface Uploads {
  create(onError: (error: Error) => void): Upload;
  /** Calls back when the disk has caught up: the open file takes more, and the rest are closed. */
  whenReady(callback: () => void): void;
  /** Closes and deletes all that was written. */
  remove: () => Promise<void>;
}

/** Chunks queue up to this many bytes, and go to the disk together. */
const WRITE_BUFFER = 2 ** 20;

/** Smaller chunks are joined first, as each costs a hundred bytes and more while it queues. */
const SMALL_CHUNK = 1024;

function uploadTo(file: WriteStream, path: string): Upload {
  const small = createCollector();
  const flush = (): void => void (small.size() && file.write(Buffer.from(small.take())));
  return {
    path,
    write(bytes) {
      const isSmall = bytes.length < SMALL_CHUNK;
      if (isSmall) small.add(bytes);
      if (!isSmall || small.size() >= SMALL_CHUNK) flush();
      if (!isSmall) file.write(bytes);
    },
    end() {
      flush();
      file.end();
    },
  };
}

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

  return {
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
      file
        .on('error', onError)
        .on('drain', wake)
        .on('close', () => {
          open.delete(file);
          wake();
        });
      return uploadTo(file, path);
    },
    async remove() {
      await Promise.all(
        [...open].map(
          (file) => new Promise<void>((closed) => file.destroy().once('close', closed)),
        ),
      );
      const made = uploadDir === undefined && folder ? [folder] : paths;
      await Promise.all(made.map((path) => rm(path, { recursive: true, force: true })));
    },
  };
}
