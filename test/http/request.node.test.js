import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { request } from '../../src/http/index.ts';
import { toFormData } from '../../src/index.ts';
import { failureOf, testRequestContract } from '../support/request-contract.js';
import { routes } from '../support/routes.js';
import { listen } from '../support/server.js';

const [server, other] = [await listen(routes), await listen(routes)];
afterAll(() => [server, other].forEach(({ close }) => close()));
const json = async (path, options) => (await request(server.url + path, options)).json();
const upload = () => toFormData({ doc: new File(['bytes'], 'a.txt') });

setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');

testRequestContract(server.url);

test("a refused connection keeps the system's cause", async () => {
  const gone = await listen(routes);
  gone.close();
  expect(await failureOf(request(gone.url))).toMatchObject({
    code: 'network',
    cause: { code: 'ECONNREFUSED' },
  });
  await expect(request('/relative')).rejects.toThrow(TypeError);
});

test('follow is inclusive, and 20 by default', async () => {
  const twice = `/redirect?to=/redirect`;
  expect((await json(twice, { follow: 2 })).url).toBe('/echo');
  expect((await failureOf(json(twice, { follow: 1 }))).code).toBe('too-many-redirects');
  for (const options of [{}, { fetch }]) {
    expect(await failureOf(json('/loop', options))).toMatchObject({
      code: 'too-many-redirects',
      message: expect.stringContaining('20'),
    });
  }
  expect((await request(`${server.url}/redirect`, { redirect: 'manual' })).status).toBe(302);
  expect((await failureOf(json('/redirect?to=data:,x'))).code).toBe('network');
});

test.each([
  [301, 'POST', 'GET'],
  [302, 'POST', 'GET'],
  [302, 'PUT', 'PUT'],
  [303, 'PUT', 'GET'],
  [307, 'POST', 'POST'],
  [308, 'POST', 'POST'],
])('after a %i, %s is %s', async (status, method, next) => {
  const seen = await json(`/redirect?status=${status}`, {
    method,
    body: new Uint8Array([120]),
    headers: { 'content-type': 'a/b' },
  });
  expect([seen.method, seen.body, seen.headers['content-type']]).toEqual(
    next === 'GET' ? [next, '', undefined] : [next, 'x', 'a/b'],
  );
});

test.each([
  [toFormData({ a: 1 }), {}],
  [upload(), { redirect: 'follow' }],
])('FormData is whole after a 307', async (body, options) => {
  const seen = await json('/redirect?status=307', { method: 'POST', body, ...options });
  expect(+seen.headers['content-length']).toBe(seen.body.length);
  expect([...(await new Response(seen.body, seen).formData()).keys()]).toEqual([...body.keys()]);
});

test.each([{}, { fetch }])('credentials stay with their origin', async (more) => {
  const options = {
    user: 'u',
    password: 'p',
    headers: { cookie: 'a=1', 'proxy-authorization': 'x' },
    ...more,
  };
  const secrets = ({ headers }) => [
    headers.authorization,
    headers.cookie,
    headers['proxy-authorization'],
  ];
  expect(secrets(await json('/redirect', options))).toEqual(['Basic dTpw', 'a=1', 'x']);
  expect(secrets(await json(`/redirect?to=${other.url}/echo`, options))).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});

test('a Node stream is a body, empty chunks and all', async () => {
  const body = Readable.from(['a', '', new Uint8Array(), Buffer.from('b')]);
  expect((await json('/echo', { method: 'POST', body })).body).toBe('ab');
});

test('a redirected upload says why it failed', async () => {
  for (const body of [upload(), new File(['x'], 'a.txt'), Readable.from(['x'])]) {
    expect(
      (await failureOf(json('/redirect?status=307', { method: 'POST', body }))).message,
    ).toMatch(/not held in memory/);
  }
  const options = { method: 'POST', body: Readable.from(['x']), follow: 1 };
  expect((await failureOf(json('/redirect?status=307', options))).message).toMatch(
    /cannot be sent twice/,
  );
});

test('an abort and a timeout outlive a garbage collection', async () => {
  const controller = new AbortController();
  const [aborted, late] = await Promise.all(
    [{ signal: controller.signal }, { timeout: 1500 }].map((options) =>
      request(`${server.url}/drip`, { redirect: 'error', ...options }),
    ),
  );
  const failures = Promise.all([failureOf(aborted.text()), failureOf(late.text())]);
  collect();
  controller.abort('stop');
  expect(await failures).toMatchObject(['stop', { code: 'timeout' }]);
});

test('compress, cookies, odd statuses and the dispatcher', async () => {
  expect((await json('/echo', { compress: false })).headers['accept-encoding']).toBe('identity');
  const response = await request(`${server.url}/reply?status=999&body=x`);
  expect([response.status, response.headers.getSetCookie()]).toEqual([999, ['a=1', 'b=2']]);
  const agent = globalThis[Symbol.for('undici.globalDispatcher.1')];
  const dispatch = vi.fn((...call) => agent.dispatch(...call));
  await json('/echo', { dispatcher: { dispatch } });
  expect(dispatch).toHaveBeenCalledOnce();
});

test('a stream that fails before it is read rejects, and one that was read is refused', async () => {
  const post = (body) => failureOf(json('/echo', { method: 'POST', body }));
  expect(await post(createReadStream('no such file'))).toMatchObject({
    code: 'network',
    cause: { code: 'ENOENT' },
  });
  for (const body of [Readable.from(['x']), new Blob(['x']).stream()]) {
    expect((await json('/echo', { method: 'POST', body })).body).toBe('x');
    expect(await post(body)).toBeInstanceOf(TypeError);
  }
});

test('a failed request lets go of its body', async () => {
  const deaf = await listen(() => {});
  let stopped = false;
  async function* endless() {
    try {
      for (;;) yield Buffer.alloc(65_536);
    } finally {
      stopped = true;
    }
  }
  expect(
    (await failureOf(request(deaf.url, { method: 'POST', body: endless(), timeout: 200 }))).code,
  ).toBe('timeout');
  deaf.close();
  const body = createReadStream('package.json');
  await failureOf(request(deaf.url, { method: 'POST', body }));
  await vi.waitFor(() => expect([stopped, body.closed]).toEqual([true, true]));
});

test("timeout covers a Request's own body, and undefined options leave it as it is", async () => {
  const post = (body) =>
    new Request(`${server.url}/echo`, { method: 'POST', body, duplex: 'half' });
  expect((await failureOf(request(post(new ReadableStream()), { timeout: 20 }))).code).toBe(
    'timeout',
  );
  expect(
    await (await request(post('x'), { method: undefined, body: undefined })).json(),
  ).toMatchObject({ method: 'POST', body: 'x' });
});

test('follow: 0 refuses a redirected upload by its own name', async () => {
  expect(
    (await failureOf(json('/redirect', { method: 'POST', body: upload(), follow: 0 }))).code,
  ).toBe('too-many-redirects');
});

test('integrity is checked against the last response', async () => {
  const integrity = `sha256-${createHash('sha256').update('x').digest('base64')}`;
  expect(
    await (await request(`${server.url}/redirect?to=/reply?body=x`, { integrity })).text(),
  ).toBe('x');
});

test('a reason phrase may be anything', async () => {
  const odd = await listen((_, response) => response.writeHead(404, 'Non trouv\xe9').end('x'));
  onTestFinished(odd.close);
  expect((await request(odd.url)).statusText).toBe((await fetch(odd.url)).statusText);
});

test('a response that is dropped unread frees its connection', async () => {
  let closed = false;
  const endless = await listen((_, response) =>
    response.on('close', () => (closed = true)).write('x'),
  );
  onTestFinished(endless.close);
  await request(endless.url).then(() => {});
  await vi.waitFor(() => (collect(), expect(closed).toBe(true)), 20_000);
});

test('a body that outlives its response is read to the end', async () => {
  let finish;
  const slow = await listen((_, response) => {
    response.write('first');
    finish = () => response.end('second');
  });
  onTestFinished(slow.close);
  const body = await request(slow.url).then((response) => response.body);
  const reader = body.getReader();
  const { value } = await reader.read();
  reader.releaseLock();
  for (let turn = 0; turn < 3; turn++) await sleep(10, collect());
  finish();
  expect([Buffer.from(value).toString(), await text(body)]).toEqual(['first', 'second']);
});

test.each(['/hang', '/drip'])("the platform's own time limit on %s is a timeout", async (path) => {
  await json('/echo');
  const agent = globalThis[Symbol.for('undici.globalDispatcher.1')];
  const dispatch = (options, handler) =>
    agent.dispatch({ ...options, headersTimeout: 50, bodyTimeout: 50 }, handler);
  expect(await failureOf(json(path, { dispatcher: { dispatch }, timeout: 600_000 }))).toMatchObject(
    {
      code: 'timeout',
      message: expect.stringContaining('five minutes'),
    },
  );
});

test.each([
  ['http://ada:secret@127.0.0.1/?token=secret', /user and password options/],
  ['http://ada:secret#1@127.0.0.1/', /user and password options/],
  ['/relative?token=secret', /"\/relative" is invalid/],
])('the error for %s holds no secret', async (url, message) => {
  const error = await failureOf(request(url));
  expect(error).toBeInstanceOf(TypeError);
  expect(error.message).toMatch(message);
  expect(inspect(error)).not.toContain('secret');
});

test("nor does the message that an injected fetch's error becomes", async () => {
  const fetch = (url) => Promise.reject(new Error(`no answer from (${url})`));
  expect((await failureOf(request('http://a:secret@127.0.0.1/x?secret', { fetch }))).message).toBe(
    'The request to http://127.0.0.1/x failed: no answer from (http://127.0.0.1/x).',
  );
});

test.each([{ keepalive: true }, { mode: 'no-cors' }])(
  '%o sends files as fetch does',
  async (more) => {
    const options = { method: 'POST', ...more };
    const seen = await json('/redirect?status=307', { ...options, body: upload() });
    expect(await (await new Response(seen.body, seen).formData()).get('doc').text()).toBe('bytes');
    const body = new File(['x'], 'a', { type: 'a/b' });
    expect(await json('/echo', { ...options, body })).toMatchObject({
      body: 'x',
      headers: { 'content-type': 'a/b', 'content-length': '1' },
    });
    await expect(json('/echo', { ...options, body: Readable.from(['x']) })).rejects.toThrow(
      TypeError,
    );
  },
);

test('fetch is left to measure a FormData with only text', async () => {
  const fetch = async (_, { headers }) => Response.json([...headers.keys()]);
  const body = toFormData({ a: 1 });
  expect(await json('/', { method: 'POST', body, fetch })).toEqual(['content-type']);
});
