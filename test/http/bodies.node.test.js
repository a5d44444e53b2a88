// Streams that fail, lengths that are wrong, and the forms of the form-data package.
import { createReadStream, writeFileSync } from 'node:fs';
import { PassThrough, Readable, Stream } from 'node:stream';
import PackageForm from 'form-data';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { request } from '../../src/http/index.ts';
import { toFormData } from '../../src/index.ts';
import { scratchFolder } from '../support/bodies.js';
import { receive } from '../support/receive.js';
import { failureOf } from '../support/request-contract.js';
import { routes } from '../support/routes.js';
import { listen } from '../support/server.js';

const [server, receiver] = [await listen(routes), await listen(receive)];
afterAll(() => [server, receiver].forEach(({ close }) => close()));
const post = async (body, headers, url = server.url) =>
  (await request(url, { method: 'POST', body, headers })).json();

test.each([
  ['emits an error', PassThrough, (body, error) => body.emit('error', error)],
  ['is destroyed', PassThrough, (body, error) => body.destroy(error)],
  ['has only events, and emits an error', Stream, (body, error) => body.emit('error', error)],
])('a stream that %s at once, or later, rejects with that', async (_, Kind, fail) => {
  let arrived;
  const slow = await listen((incoming) => incoming.once('data', arrived));
  onTestFinished(slow.close);
  for (const when of ['at once', 'later']) {
    const [body, cause] = [new Kind(), new Error('It broke')];
    const failure = failureOf(post(body, {}, slow.url));
    if (when === 'later') {
      await new Promise((resolve) => {
        arrived = resolve;
        if (body.write) body.write('x');
        else body.emit('data', 'x');
      });
    }
    fail(body, cause);
    const error = await failure;
    expect([error.code, error.cause === cause]).toEqual(['network', true]);
    expect(error.message).toContain('It broke');
  }
});

test.each([
  ['text', 'é1'],
  ['bytes', Buffer.from('abc')],
  ['a Blob', new Blob(['abc'])],
  ['a File', new File(['abc'], 'a')],
  ['parameters', new URLSearchParams('a=1')],
  ['FormData', toFormData({ a: 1 })],
  ['nothing', undefined],
])('%s goes with its true length', async (_, body) => {
  for (const length of ['1', '999']) {
    const seen = await post(body, { 'content-length': length });
    expect(+seen.headers['content-length']).toBe(seen.body.length);
    expect(seen.body.length >= 3).toBe(!!body);
  }
});

test('a stream goes with its stated length', async () => {
  const seen = await post(Readable.from(['é', 'b', '']), { 'content-length': '3' });
  expect([seen.headers['content-length'], seen.body]).toEqual(['3', '\xc3\xa9b']);
  await expect(post(Readable.from(['a']), { 'content-length': 'one' })).rejects.toThrow(TypeError);
});

test.each([
  [0, 'longer'],
  [1, 'longer'],
  [2, 'longer'],
  [9, 'shorter'],
])('a stream of 3 bytes that is said to have %i never arrives', async (length, word) => {
  const whole = [];
  const watching = await listen((incoming, response) =>
    incoming.resume().on('end', () => response.end(`${whole.push(incoming)}`)),
  );
  onTestFinished(watching.close);
  const body = Readable.from(['a', 'bc']);
  expect(await failureOf(post(body, { 'content-length': length }, watching.url))).toMatchObject({
    code: 'invalid-value',
    message: expect.stringContaining(`${word} than its Content-Length of ${length}`),
  });
  expect(await post('next', {}, watching.url)).toBe(1);
});

test('a web stream that was never sent is cancelled', async () => {
  const cancel = vi.fn();
  const fetch = () => Promise.reject(new Error('No route'));
  await failureOf(
    request(server.url, { method: 'POST', body: new ReadableStream({ cancel }), fetch }),
  );
  await vi.waitFor(() => expect(cancel).toHaveBeenCalledOnce());
});

function packageForm(doc) {
  const form = new PackageForm();
  form.append('user[name]', 'Zoë');
  form.append('doc', doc, 'a.txt');
  return form;
}

test.each([
  ['no headers', () => {}],
  ['its own headers', (form) => form.getHeaders()],
  ['a type with no boundary', () => ({ 'content-type': 'multipart/form-data' })],
])("form-data's form is sent, with %s", async (_, headersOf) => {
  const path = `${scratchFolder()}/a`;
  const content = 'line\n'.repeat(100_000);
  writeFileSync(path, content);
  for (const form of [packageForm(Buffer.from(content)), packageForm(createReadStream(path))]) {
    expect(await post(form, headersOf(form), receiver.url)).toEqual({
      user: { name: 'Zoë' },
      doc: `a.txt: ${content}`,
    });
  }
});

test("form-data's form has its length, is sent once, and reports a missing file", async () => {
  const form = packageForm(Buffer.from('x'));
  const seen = await post(form);
  expect(+seen.headers['content-length']).toBe(seen.body.length);
  await expect(post(form)).rejects.toThrow(/read already/);
  expect((await post(new PackageForm())).body).toBe('');
  expect(await failureOf(post(packageForm(createReadStream('no such file'))))).toMatchObject({
    code: 'network',
    cause: { code: 'ENOENT' },
  });
});
