import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { promisify } from 'node:util';
import express from 'express';
import { afterAll, describe, expect, test } from 'vitest';
import { request } from '../../src/http/index.ts';
import { toFormData } from '../../src/index.ts';
import { MULTIPART, multipart, part, read, scratchFolder } from '../support/bodies.js';
import { receive } from '../support/receive.js';
import { listen } from '../support/server.js';

const expected = { user: { name: 'Zoë' }, doc: 'é "1".txt: bytes' };
const data = () =>
  toFormData({
    user: { name: 'Zoë' },
    doc: new File(['bytes'], 'é "1".txt'),
    none: new File([], ''),
  });

describe.each([
  ['node:http', await listen(receive)],
  ['Express', await listen(express().post('/', receive))],
])('%s', (_, { url, close }) => {
  afterAll(close);

  test.each([fetch, request])('reads what %o sends', async (send) => {
    expect(await (await send(url, { method: 'POST', body: data() })).json()).toEqual(expected);
  });

  test('reads what curl sends', async () => {
    const cwd = scratchFolder();
    writeFileSync(`${cwd}/a`, 'bytes');
    const curl = async (...args) =>
      JSON.parse(
        (await promisify(execFile)('curl', ['-s', '--noproxy', '*', ...args, url], { cwd })).stdout,
      );
    expect(await curl('-F', 'user[name]=Zoë', '-F', 'doc=@a;filename=é "1".txt')).toEqual(expected);
    expect(await curl('--data-urlencode', 'user[name]=Zoë')).toEqual({ user: expected.user });
  });

  test('an upload can be sent on, also under a new name', async () => {
    const received = await read(
      MULTIPART,
      multipart(part('name="doc"; filename="a.txt"', 'bytes')),
    );
    const body = received.formData();
    body.append('copy', received.json().doc, 'b.txt');
    expect(await (await fetch(url, { method: 'POST', body })).json()).toEqual({
      doc: 'a.txt: bytes',
      copy: 'b.txt: bytes',
    });
  });
});
