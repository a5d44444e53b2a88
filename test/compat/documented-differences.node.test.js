// What docs/migrating.md says stays different, checked against the packages themselves.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { FormDataEncoder as PeerEncoder } from 'form-data-encoder';
import PeerRestful from 'restful-fetch';
import * as thenBusboy from 'then-busboy';
import { expect, onTestFinished, test } from 'vitest';
import { Restful } from '../../src/http/index.ts';
import { toFormData } from '../../src/index.ts';
import { FormDataEncoder } from '../../src/multipart/index.ts';
import * as node from '../../src/node/index.ts';

function twoFields() {
  const formData = new FormData();
  formData.set('a', '01234');
  formData.set('b', '');
  return formData;
}

test('restful-fetch: a 204 is undefined, until a handler makes it {}', async () => {
  const server = createServer((request, response) => response.writeHead(204).end());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const root = `http://127.0.0.1:${server.address().port}`;
  const api = new Restful({ root });
  expect([await new PeerRestful({ root }).get(), await api.get()]).toEqual([{}, undefined]);
  api.posthandlers.push((data) => (data === undefined ? {} : data));
  expect(await api.model('cars').delete('7')).toEqual({});
});

test('then-busboy: there is no Body, and casting changes no value', async () => {
  const encoder = new FormDataEncoder(twoFields());
  const options = { headers: { 'content-type': encoder.contentType }, castTypes: true };
  const theirs = await thenBusboy.parse(encoder.encode(), options);
  const ours = await node.readForm(encoder.encode(), options);
  expect(thenBusboy.Body.json(theirs)).toEqual({ a: 1234, b: 0 });
  expect(ours.json()).toEqual({ a: '01234', b: '' });
  expect(node).not.toHaveProperty('Body');
});

test('form-data-encoder: chunks are joined, and members can be overwritten', async () => {
  const both = [PeerEncoder, FormDataEncoder].map((Encoder) => new Encoder(twoFields(), 'x'));
  expect(both.map((encoder) => [...encoder.values()].length)).toEqual([7, 1]);
  expect(both.map((encoder) => Reflect.set(encoder, 'boundary', 'y'))).toEqual([false, true]);
  const [theirs, ours] = await Promise.all(both.map((encoder) => new Blob([...encoder]).text()));
  expect(theirs).toBe(`${ours}\r\n`);
});

test('form-data-encoder: headers are found in any case', () => {
  const [theirs, ours] = [PeerEncoder, FormDataEncoder].map((Encoder) => {
    const { headers } = new Encoder(twoFields(), 'x');
    const names = ['content-type', 'Content-Type', 'CONTENT-TYPE', 'Content-type', 'other'];
    return [Object.keys(headers), names.map((name) => [headers[name], name in headers])];
  });
  expect(ours).toEqual(theirs);
});

test('object-to-form-data: true in place of the options says what to write', () => {
  expect(() => toFormData({ a: false }, true)).toThrow('{ strict: true }');
  expect([...toFormData({ a: false, b: 1 }, { strict: true })]).toEqual([['b', '1']]);
});

test("then-busboy: a file's stream is a web stream, and busboy's other limits are refused", async () => {
  const encoder = new FormDataEncoder(toFormData({ doc: new File(['x'], 'a.txt') }));
  const headers = { 'content-type': encoder.contentType };
  const body = await node.readForm(encoder.encode(), { headers });
  onTestFinished(body.cleanup);
  expect(body.json().doc.stream()).toBeInstanceOf(ReadableStream);
  const limits = { fieldNameSize: 100 };
  await expect(node.readForm(encoder.encode(), { headers, limits })).rejects.toThrow(TypeError);
});
