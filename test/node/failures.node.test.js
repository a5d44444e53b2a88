import { readdirSync, readlinkSync } from 'node:fs';
import { request } from 'node:http';
import { expect, onTestFinished, test, vi } from 'vitest';
import { toFormData } from '../../src/index.ts';
import { readForm } from '../../src/node/index.ts';
import { MULTIPART, multipart, part, read, scratchFolder, URLENCODED } from '../support/bodies.js';
import { failureOf } from '../support/request-contract.js';
import { listen } from '../support/server.js';

const disk = vi.hoisted(() => ({ write: undefined }));

vi.mock('node:fs', async (original) => {
  const fs = await original();
  const createWriteStream = (path, options) =>
    fs.createWriteStream(path, {
      ...options,
      fs: disk.write && { open: fs.open, close: fs.close, write: disk.write },
    });
  return { ...fs, createWriteStream };
});

function useDisk(write) {
  disk.write = write;
  onTestFinished(() => (disk.write = undefined));
}

const file = (body) => part('name="f"; filename="a"', body);
const field = (body) => part('name="a"', body);

function openFiles() {
  if (process.platform !== 'linux') return [];
  return readdirSync('/proc/self/fd').flatMap((descriptor) => {
    try {
      return readlinkSync(`/proc/self/fd/${descriptor}`);
    } catch {
      return [];
    }
  });
}

/** The error that an attempt ends with, having checked that it left no file or descriptor. */
async function cleanFailure(attempt) {
  const uploadDir = scratchFolder();
  const error = await failureOf(attempt(uploadDir));
  expect([
    ...readdirSync(uploadDir),
    ...openFiles().filter((path) => path.startsWith(uploadDir)),
  ]).toEqual([]);
  return error;
}

test.each([
  ['fields', 2, MULTIPART, multipart(file('x'), field(), field())],
  ['fields', 2, URLENCODED, 'a&&b'],
  ['fields', 2, 'application/json', '{"a":[1,2]}'],
  ['fieldSize', 2, MULTIPART, multipart(file('xyz'), field('é'))],
  ['fieldSize', 2, URLENCODED, 'name=%C3%A9'],
  ['fieldSize', 2, 'application/json', '{"name":"é"}'],
  ['files', 2, MULTIPART, multipart(file('x'), file('y'), part('name="f"; filename=""'))],
  ['fileSize', 3, MULTIPART, multipart(file('x'), file('xyz'))],
  ['bodySize', multipart(file('x')).length, MULTIPART, multipart(file('x'))],
  ['memory', 3, URLENCODED, 'a=1'],
  ['memory', 138, MULTIPART, multipart(field('x'.repeat(100)))],
])('the %s limit of %i is inclusive for %s', async (limit, most, type, body) => {
  expect((await read(type, body, { limits: { [limit]: most } })).length).toBeGreaterThan(0);
  const error = await cleanFailure((uploadDir) =>
    read(type, body, { uploadDir, limits: { [limit]: most - 1 } }),
  );
  expect(error).toMatchObject({
    code: 'too-large',
    status: 413,
    message: expect.stringContaining(`${limit} limit`),
  });
});

test.each([
  ['fields', URLENCODED, 'a&'.repeat(10_001)],
  ['fieldSize', MULTIPART, multipart(field('x'.repeat(2 ** 20 + 1)))],
  ['fields', 'application/json', `[${'{},'.repeat(20_000)}{}]`],
  ['name', URLENCODED, 'a'.repeat(20_000)],
  ['files', MULTIPART, multipart(file('x').repeat(101))],
  ['memory', MULTIPART, multipart(field('x'.repeat(2 ** 20)).repeat(16))],
  ['part header', MULTIPART, multipart(part(`name="${'a'.repeat(20_000)}"`))],
])('%s is limited by default', async (limit, type, body) => {
  expect((await cleanFailure((uploadDir) => read(type, body, { uploadDir }))).message).toContain(
    `${limit} limit`,
  );
});

test.each([
  [415, undefined, 'a=1'],
  [415, 'text/plain', 'a=1'],
  [415, `${URLENCODED}; charset=klingon`, 'a=1'],
  [
    415,
    MULTIPART,
    multipart(file('x'), part('name="a"', 'eA==', 'Content-Transfer-Encoding: base64\r\n')),
  ],
  [400, 'application/json', '{"a":'],
  [400, 'application/json', '7'],
  [400, 'multipart/form-data', multipart()],
  [400, MULTIPART, 'no boundary here'],
  [400, MULTIPART, multipart(file('x'), part('filename="a"'))],
  [400, MULTIPART, multipart(file('x'), part('name="a'))],
  [400, MULTIPART, multipart(file('x'), '--b\r\nContent-Disposition: form-data; name="a"\r\n')],
])('a %i for %s: %j', async (status, type, body) => {
  const code = status === 400 ? 'malformed-body' : 'unsupported-type';
  expect(await cleanFailure((uploadDir) => read(type, body, { uploadDir }))).toMatchObject({
    status,
    code,
  });
});

test.each([
  [{ 'content-length': '9' }, 400],
  [{ 'content-length': `${2 ** 31}` }, 413],
  [{ 'content-encoding': 'gzip' }, 415],
])('the headers %o give a %i', async (more, status) => {
  const headers = { 'content-type': URLENCODED, ...more };
  await expect(read('', 'a=1', { headers })).rejects.toMatchObject({ status });
});

test('a body that is cut anywhere is a 400', async () => {
  const body = multipart(field('1'), file('xyz'));
  for (let end = 0; end < body.length - 2; end++) {
    expect(
      (await cleanFailure((uploadDir) => read(MULTIPART, body.slice(0, end), { uploadDir })))
        .status,
      `${end}`,
    ).toBe(400);
  }
});

test('an endless body is refused without being read', async () => {
  let pulled = 0;
  async function* endless() {
    yield file('');
    for (;;) yield Buffer.alloc(65_536, ++pulled);
  }
  const options = { headers: { 'content-type': MULTIPART }, limits: { fileSize: 100_000 } };
  expect(
    await cleanFailure((uploadDir) => readForm(endless(), { ...options, uploadDir })),
  ).toMatchObject({ status: 413, field: 'f' });
  expect(pulled).toBeLessThan(10);
});

test('a slow disk holds the source back, and a full one fails cleanly', async () => {
  let pulled = 0;
  useDisk((...call) =>
    setTimeout(call.at(-1), 200, Object.assign(new Error('full'), { code: 'ENOSPC' })),
  );
  async function* large() {
    yield file('');
    while (pulled++ < 1000) yield Buffer.alloc(65_536);
  }
  const error = await cleanFailure((uploadDir) =>
    readForm(large(), { headers: { 'content-type': MULTIPART }, uploadDir }),
  );
  expect(error.code).toBe('ENOSPC');
  expect(pulled).toBeLessThan(30);
});

test('a client that goes away mid-file leaves nothing', async () => {
  const error = await cleanFailure(async (uploadDir) => {
    let reading;
    const { url, close } = await listen(
      (incoming) => (reading = readForm(incoming, { uploadDir })),
    );
    onTestFinished(close);
    const client = request(url, { method: 'POST', headers: { 'content-type': MULTIPART } }).on(
      'error',
      () => {},
    );
    client.write(file('x'.repeat(1000)));
    await vi.waitFor(() => expect(readdirSync(uploadDir)).toHaveLength(1), 10_000);
    client.destroy();
    return reading;
  });
  expect(error).toMatchObject({ code: 'malformed-body', status: 400 });
});

test('a 413 reaches a client that is still sending', async () => {
  const { url, close } = await listen((incoming, response) =>
    readForm(incoming, { limits: { fileSize: 1000 } }).catch(({ status, message }) =>
      response.writeHead(status).end(message),
    ),
  );
  onTestFinished(close);
  const body = toFormData({ doc: new Blob([Buffer.alloc(8 * 2 ** 20)]) });
  for (let attempt = 0; attempt < 10; attempt++) {
    const response = await fetch(url, { method: 'POST', body });
    expect([response.status, await response.text()]).toEqual([
      413,
      expect.stringContaining('fileSize limit of 1000 at the field "doc"'),
    ]);
  }
});

test('a refused response is cancelled, though it has stalled', async () => {
  const cancel = vi.fn();
  const body = new ReadableStream({
    start: (controller) => controller.enqueue(Buffer.from('a=12345')),
    cancel,
  });
  const response = new Response(body, { headers: { 'content-type': URLENCODED } });
  await expect(readForm(response, { limits: { bodySize: 3 } })).rejects.toMatchObject({
    status: 413,
  });
  await vi.waitFor(() => expect(cancel).toHaveBeenCalledOnce());
});
