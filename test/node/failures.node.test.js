import { readdirSync, readlinkSync } from 'node:fs';
import { request } from 'node:http';
import { expect, onTestFinished, test, vi } from 'vitest';
import { toFormData } from '../../src/index.ts';
import { readForm } from '../../src/node/index.ts';
import {
  group,
  MULTIPART,
  multipart,
  part,
  read,
  scratchFolder,
  URLENCODED,
} from '../support/bodies.js';
import { thrownBy } from '../support/errors.js';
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
const inner = (filename) => [`Content-Disposition: file; filename="${filename}"\r\n`, 'x'];
const BASE64 = 'Content-Transfer-Encoding: base64\r\n';
const PRINTABLE = 'Content-Transfer-Encoding: quoted-printable\r\n';
const MIXED = 'Content-Type: multipart/mixed; boundary=c\r\n';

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
  ['parts', 3, MULTIPART, multipart(file('x'), field(), file('y'))],
  ['fileSize', 3, MULTIPART, multipart(file('x'), file('xyz'))],
  ['bodySize', multipart(file('x')).length, MULTIPART, multipart(file('x'))],
  ['fileSize', 3, MULTIPART, multipart(part('name="f"; filename="a"', 'eHl6', BASE64))],
  ['files', 2, MULTIPART, multipart(group('name="f"', inner('a'), inner('b')))],
  ['memory', 3, URLENCODED, 'a=1'],
  ['memory', 140, MULTIPART, multipart(field('x'.repeat(100)))],
])('the %s limit of %i is inclusive for %s', async (limit, most, type, body) => {
  expect((await read(type, body, { limits: { [limit]: most } })).length).toBeGreaterThan(0);
  const error = await cleanFailure((uploadDir) =>
    read(type, body, { uploadDir, limits: { [limit]: most - 1 } }),
  );
  expect(error).toMatchObject({
    code: 'too-large',
    status: 413,
    statusCode: 413,
    message: expect.stringContaining(`${limit} limit`),
  });
});

test.each([
  ['fields', URLENCODED, 'a&'.repeat(10_001)],
  ['fieldSize', MULTIPART, multipart(field('x'.repeat(2 ** 20 + 1)))],
  ['fields', 'application/json', `[${'{},'.repeat(20_000)}{}]`],
  ['name', URLENCODED, 'a'.repeat(20_000)],
  ['name', 'application/json', `{"${'a'.repeat(16_384)}" :1}`],
  ['nesting', 'application/json', `[${Array(4000).fill('['.repeat(30) + ']'.repeat(30))}]`],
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
    multipart(file('x'), part('name="a"', 'eA==', 'Content-Transfer-Encoding: x-uuencode\r\n')),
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
    statusCode: status,
    code,
  });
});

const withLf = (text) => text.replaceAll('\r\n', '\n');
const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each([
  [/LF or CR alone/, MULTIPART, withLf(multipart(field('1'), file('x')))],
  [/LF or CR alone/, MULTIPART, withLf(multipart(file('x'.repeat(50_000))))],
  [/LF or CR alone/, MULTIPART, withLf(multipart(field('@'))).replace('@', 'a\r\n\r\nb')],
  [/LF or CR alone/, MULTIPART, multipart(part('name="a"\nContent-Type: a/b', '1'))],
  [/after a CRLF/, MULTIPART, `preamble\n${withLf(multipart(field('1')))}`],
  [/LF or CR alone/, MULTIPART, multipart(file('x').replace(/\r\n$/, '\n'), field('2'))],
  [/LF or CR alone/, MULTIPART, multipart(field('1').replace(/\r\n$/, '\r'), field('2'))],
  [/LF or CR alone/, MULTIPART, multipart(field('1').replace(/\r\n$/, '\n'))],
  [/after a CRLF/, MULTIPART, `preamble\n${multipart(field('1'), field('2'))}`],
  [/LF or CR alone/, MULTIPART, multipart(field('x--b').replace(/\r\n$/, '\r'), field('2'))],
  [/after a CRLF/, MULTIPART, ` ${multipart(field('1'), field('2'))}`],
  [/"a" is not valid base64/, MULTIPART, multipart(file('x'), part('name="a"', 'é!', BASE64))],
  [/"a" is not valid base64/, MULTIPART, multipart(part('name="a"', 'eHl6e', BASE64))],
  [/"a" is not valid base64/, MULTIPART, multipart(part('name="a"', 'eA==eA==', BASE64))],
  [/"a" is not valid quoted-printable/, MULTIPART, multipart(part('name="a"', 'x=y', PRINTABLE))],
  [/"a" is not valid quoted-printable/, MULTIPART, multipart(part('name="a"', '=4', PRINTABLE))],
  [/lacks filename\*1/, MULTIPART, multipart(part('name="f"; filename*0=a; filename*2=c', 'x'))],
  [/inside another/, MULTIPART, multipart(group('name="f"', inner('a'), [MIXED, '--c--']))],
  [/closing boundary/, MULTIPART, multipart(part('name="f"', '--c\r\n\r\nx', MIXED))],
  [/JSON cannot be read as UTF-8/, 'application/json', Buffer.from('{"a":"é"}', 'latin1')],
  [/text after a boundary/, MULTIPART, multipart(field('1'), field('2').replace('--b', '--bc'))],
  [/no name and colon/, MULTIPART, multipart(part('name="a"', '1', 'nonsense\r\n'))],
  [/UTF-16/, URLENCODED, utf16('a=1')],
  [/UTF-16/, URLENCODED, utf16('a=1').swap16()],
  [/UTF-16/, URLENCODED, utf16('\ufeff日=1')],
  [/UTF-16/, `${URLENCODED}; charset=utf-16le`, utf16('日=1')],
  [/UTF-16/, `${URLENCODED}; charset=UTF-16`, 'a=%FE%FF%65%E5'],
])('the cause is named: %s, case %#', async (cause, type, body) => {
  const error = await cleanFailure((uploadDir) => read(type, body, { uploadDir }));
  expect(error.message).toMatch(cause);
});

test.each([
  ['header', '--b\r\nContent-Disposition: form-data; name="', 'a'],
  ['run of spaces after a boundary', '--b', ' '],
])('an endless %s is refused at the limit', async (_, start, filler) => {
  let pulled = 0;
  async function* endless() {
    yield start;
    for (; ; pulled++) yield filler.repeat(65_536);
  }
  await expect(readForm(endless(), { headers: { 'content-type': MULTIPART } })).rejects.toThrow(
    'part header limit of 16384',
  );
  expect(pulled).toBeLessThan(10);
});

test('the limit on the headers of a part is inclusive', async () => {
  const around = 'Content-Disposition: form-data; name=""'.length;
  const withHeader = (size) =>
    read(MULTIPART, multipart(part(`name="${'a'.repeat(size - around)}"`)));
  expect((await withHeader(16_384)).length).toBe(1);
  await expect(withHeader(16_385)).rejects.toMatchObject({ status: 413 });
});

test.each(['\\u00e9', '\\n'])(
  'the limit on a JSON key counts %s as one character',
  async (escape) => {
    const withKey = (length) => read('application/json', `{"${escape.repeat(length)}":1}`);
    expect(Object.keys((await withKey(16_383)).json())[0]).toHaveLength(16_383);
    await expect(withKey(16_384)).rejects.toThrow('name limit');
  },
);

test('a fields limit that is raised is not undone by that of toObject', async () => {
  const limits = { fields: Infinity };
  expect((await read(URLENCODED, 'a&'.repeat(250_001), { limits })).json().a).toHaveLength(250_001);
  expect(thrownBy((await read(URLENCODED, 'a&b', { maxValues: 1 })).json).status).toBe(413);
});

test('names that share their parents are not near the nesting limit, and it rises with fields', async () => {
  const text = (nameAt) => Array.from({ length: 10_000 }, (_, at) => `${nameAt(at)}=1`).join('&');
  const deep = '[x]'.repeat(11);
  const shared = await read(
    URLENCODED,
    text((at) => `a${deep}[${at}][b]`),
  );
  expect(Object.keys(shared.json())).toEqual(['a']);
  const apart = text((at) => `a${at}${deep}`);
  expect(thrownBy((await read(URLENCODED, apart)).json)).toMatchObject({
    statusCode: 413,
    message: expect.stringContaining('nesting limit of 100000'),
  });
  const raised = await read(URLENCODED, apart, { limits: { fields: 11_000 } });
  expect(Object.keys(raised.json())).toHaveLength(10_000);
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
