import {
  appendFileSync,
  chmodSync,
  statSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { relative } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { JSDOM } from 'jsdom';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { toFormData } from '../../src/index.ts';
import { FormDataEncoder } from '../../src/multipart/index.ts';
import { fileFromPath, fileFromPathSync } from '../../src/node/index.ts';
import { scratchFolder } from '../support/bodies.js';

describe.each([fileFromPath, async (...args) => fileFromPathSync(...args)])(
  'opening a file, form %#',
  (open) => {
    function written(text) {
      const path = `${scratchFolder()}/a.txt`;
      writeFileSync(path, text);
      return path;
    }

    test('gives a real File, at an absolute path', async () => {
      const path = written('hello');
      const file = await open(relative('.', path));
      expect(file).toBeInstanceOf(File);
      expect(file).toMatchObject({ name: 'a.txt', size: 5, type: '', path });
      expect([await file.slice(1, 3).text(), await new Blob([file]).text()]).toEqual([
        'el',
        'hello',
      ]);
      expect('then' in Blob.prototype).toBe(false);
    });

    test('changes no built-in, even for a moment', async () => {
      const path = written('hello');
      const define = vi.spyOn(Object, 'defineProperty');
      onTestFinished(() => define.mockRestore());
      await open(path);
      expect(define.mock.calls.filter(([target]) => target === Blob.prototype)).toEqual([]);
    });

    test("has its bytes where File is a test DOM's", async () => {
      vi.stubGlobal('File', new JSDOM().window.File);
      onTestFinished(() => vi.unstubAllGlobals());
      expect((await open(written('hello'))).size).toBe(5);
    });

    test('takes a name, options, or both', async () => {
      const path = written('');
      expect(await open(path, 'b', { type: 'a/b', lastModified: 5 })).toMatchObject({
        name: 'b',
        type: 'a/b',
        lastModified: 5,
      });
      expect(await open(path, { type: 'a/b\r\nX: 1' })).toMatchObject({ name: 'a.txt', type: '' });
    });

    test('is lazy, so a change is an error when it is sent', async () => {
      const path = written('a');
      const encoder = new FormDataEncoder(toFormData({ doc: await open(path) }));
      appendFileSync(path, 'b');
      await expect(buffer(encoder)).rejects.toMatchObject({ code: 'invalid-value', field: 'doc' });
    });

    test.each([
      [1000, 1001],
      [1000.25, 1001.25],
      [1000, 1000],
    ])('a rewrite at the same size, from the time %d to %d, is noticed', async (before, after) => {
      const path = written('old');
      utimesSync(path, before, before);
      const { ctimeMs } = statSync(path);
      const file = await open(path);
      // The clock of a file system moves in steps.
      await vi.waitFor(() => {
        writeFileSync(path, 'new');
        utimesSync(path, after, after);
        expect(statSync(path).ctimeMs).not.toBe(ctimeMs);
      }, 10_000);
      for (const read of [
        () => file.text(),
        () => file.arrayBuffer(),
        () => buffer(file.stream()),
        () => file.slice(1).text(),
      ]) {
        await expect(read()).rejects.toMatchObject({ name: 'NotReadableError' });
      }
      await expect(buffer(new FormDataEncoder(toFormData({ file })))).rejects.toMatchObject({
        code: 'invalid-value',
      });
    });

    test('a change of permissions is no rewrite', async () => {
      const path = written('old');
      utimesSync(path, 1000, 1000);
      const file = await open(path);
      chmodSync(path, 0o400);
      expect([await file.text(), `${await buffer(file.stream())}`]).toEqual(['old', 'old']);
      expect(await buffer((await open(written(''))).stream())).toHaveLength(0);
    });

    test('is right above 4 GiB', async () => {
      const path = written('');
      truncateSync(path, 2 ** 32);
      appendFileSync(path, 'the end');
      const file = await open(path);
      expect([file.size, await file.slice(-7).slice(4).text()]).toEqual([2 ** 32 + 7, 'end']);
      const body = new FormData();
      body.append('tail', file.slice(2 ** 32), 'tail.txt');
      expect(await new Response(body).text()).toContain('the end');
      body.append('all', file);
      expect(+new FormDataEncoder(body).contentLength).toBeGreaterThan(2 ** 32);
      expect(() => new Blob([file])).toThrow(/too large for this runtime/);
      appendFileSync(path, '!');
      await expect(file.slice(-1).text()).rejects.toMatchObject({ name: 'NotReadableError' });
    });

    test('refuses a missing file and a folder', async () => {
      const folder = scratchFolder();
      await expect(open(`${folder}/none`)).rejects.toMatchObject({ code: 'ENOENT' });
      await expect(open(folder)).rejects.toThrow(`${folder} is a folder`);
    });
  },
);
