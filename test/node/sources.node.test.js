// Requests that others listen to, and clients that leave, over HTTP/1 and HTTP/2.
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { request } from 'node:http';
import { connect, createServer } from 'node:http2';
import { describe, expect, onTestFinished, test } from 'vitest';
import { readForm } from '../../src/node/index.ts';
import { MULTIPART, part, scratchFolder, URLENCODED } from '../support/bodies.js';
import { failureOf } from '../support/request-contract.js';
import { listen } from '../support/server.js';

/** Each starts a POST, and gives its two ends once the server has it. */
async function overHttp1(type) {
  let arrive;
  const { url, close } = await listen((incoming) => arrive(incoming));
  onTestFinished(close);
  const client = request(url, { method: 'POST', headers: { 'content-type': type } });
  client.on('error', () => {}).flushHeaders();
  const incoming = await new Promise((resolve) => (arrive = resolve));
  return { client, incoming, leave: () => client.destroy() };
}

async function overHttp2(type) {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const session = connect(`http://127.0.0.1:${server.address().port}`).on('error', () => {});
  onTestFinished(() => void (session.destroy(), server.close()));
  const client = session.request({ ':method': 'POST', 'content-type': type });
  client.on('error', () => {});
  const [incoming] = await once(server, 'request');
  return { client, incoming, leave: () => session.destroy() };
}

const closed = (stream) => new Promise((resolve) => stream.once('close', resolve));

describe.each([overHttp1, overHttp2])('%o', (open) => {
  const large = 'x'.repeat(500_000);

  test('a request that has a readable listener is read', async () => {
    const { client, incoming } = await open(URLENCODED);
    incoming.on('readable', () => {});
    client.end(`a=${large}`);
    await once(incoming, 'readable');
    expect((await readForm(incoming)).json()).toEqual({ a: large });
  });

  test('and is drained after a refusal', async () => {
    const { client, incoming } = await open(URLENCODED);
    const ended = once(
      incoming.on('readable', () => {}),
      'end',
    );
    client.end(`a=${large}`);
    expect((await failureOf(readForm(incoming, { limits: { memory: 9 } }))).status).toBe(413);
    await ended;
  });

  test.each([
    ['before', URLENCODED, 'a=1'],
    ['during', URLENCODED, 'a=1'],
    ['before', MULTIPART, part('name="f"; filename="a"', 'x')],
    ['during', MULTIPART, part('name="f"; filename="a"', 'x')],
  ])('a client that leaves %s the call has cut off its %s', async (when, type, start) => {
    const uploadDir = scratchFolder();
    const { client, incoming, leave } = await open(type);
    client.write(start);
    await once(incoming, 'readable');
    if (when === 'before') await Promise.all([closed(incoming), leave()]);
    const failure = failureOf(readForm(incoming, { uploadDir }));
    leave();
    expect(await failure).toMatchObject({
      code: 'malformed-body',
      status: 400,
      message: expect.stringContaining('cut off'),
    });
    expect(readdirSync(uploadDir)).toEqual([]);
  });
});
