// What docs/http.md says of node-fetch, checked against the package.
import nodeFetch from 'node-fetch';
import { afterAll, expect, test } from 'vitest';
import { request } from '../../src/http/index.ts';
import { routes } from '../support/routes.js';
import { listen } from '../support/server.js';

const [server, gone] = [await listen(routes), await listen(routes)];
gone.close();
afterAll(server.close);
const { url } = server;

const sentHeader = (name, options) => async (send) =>
  (await (await send(url, options)).json()).headers[name];
const failure = (target, read, options) => (send) =>
  send(target, options)
    .then((response) => response.text())
    .then(() => 'no failure', read);
const systemCode = (error) => error.cause?.code ?? error.code;
const withHeader = (headers) =>
  failure(url, (error) => error.code, { method: 'POST', body: 'x', headers });

test.each([
  [
    'a host header',
    sentHeader('host', { headers: { host: 'localhost' } }),
    'localhost',
    url.slice(7),
  ],
  ['the user agent', sentHeader('user-agent'), 'node-fetch', 'node'],
  [
    'compress: false asks for',
    sentHeader('accept-encoding', { compress: false }),
    undefined,
    'identity',
  ],
  [
    'compress: false, and a compressed response, gives the first byte',
    async (send) =>
      new Uint8Array(
        await (await send(`${url}/zeros?size=9`, { compress: false })).arrayBuffer(),
      )[0],
    0x1f,
    0,
  ],
  [
    'a transfer-encoding header',
    withHeader({ 'transfer-encoding': 'chunked' }),
    'no failure',
    'network',
  ],
  ['an expect header', withHeader({ expect: '100-continue' }), 'no failure', 'network'],
  ['a refused connection', failure(gone.url, systemCode), 'ECONNREFUSED', 'ECONNREFUSED'],
  ['a cut response', failure(`${url}/cut`, systemCode), 'ECONNRESET', 'UND_ERR_SOCKET'],
  [
    'too large a response',
    failure(url, (error) => error.type ?? error.code, { size: 1 }),
    'max-size',
    'too-large',
  ],
  [
    'an abort with a reason',
    failure(url, (error) => error.name ?? error, { signal: AbortSignal.abort('mine') }),
    'AbortError',
    'mine',
  ],
  [
    "a change to a response's headers",
    (send) =>
      send(url)
        .then(({ headers }) => headers.set('x-a', '1'))
        .then(
          () => 'changed',
          (error) => error.name,
        ),
    'changed',
    'TypeError',
  ],
])('%s', async (_, observe, theirs, ours) => {
  expect([await observe(nodeFetch), await observe(request)]).toEqual([theirs, ours]);
});
