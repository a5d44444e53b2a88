import Peer from 'restful-fetch';
import { afterAll, expect, test } from 'vitest';
import { Restful } from '../../src/http/index.ts';
import { toFormData } from '../../src/index.ts';
import { failureOf } from '../support/request-contract.js';
import { routes } from '../support/routes.js';
import { listen } from '../support/server.js';

const { url: root, close } = await listen(routes);
afterAll(close);

const methods = { search: { method: 'POST', args: ['params', 'headers', 'body'] } };

function summary(text) {
  const { method, url, body, headers } = JSON.parse(text);
  return { method, url, body, type: headers['content-type'], from: headers['x-from'] };
}

test.each([
  [(api) => api.get(), { method: 'GET', url: '/', from: 'root' }],
  [(api) => api.model('/cars/').get(7, { a: 1, b: null }), { url: '/cars/7?a=1' }],
  [
    (api) => api.model('cars', ':id').model('seats').fill({ id: 'a/b ?#' }).delete(),
    { method: 'DELETE', url: '/cars/a%2Fb%20%3F%23/seats' },
  ],
  [(api) => api.model(':a', ':b').fill({ a: 0 }).fill({ b: ':a' }).remove(), { url: '/0/%3Aa' }],
  [
    (api) => api.model('cars').post('', { a: [1] }, { q: 'x' }),
    { url: '/cars?q=x', body: '{"a":[1]}', type: 'application/json' },
  ],
  [(api) => api.put('a', [1]), { method: 'PUT', body: '[1]' }],
  [(api) => api.model('cars').patch(`${root}/abs`, { a: 1 }), { method: 'PATCH', url: '/abs' }],
  [
    (api) => api.model('cars').search({ q: 1 }, { 'X-From': 'call' }, {}),
    { method: 'POST', url: '/cars?q=1', from: 'call' },
  ],
  [(api) => api.model('cars').request({ url: 'x' }), { method: 'GET', url: '/cars/x' }],
])('%s is what restful-fetch sends', async (call, expected) => {
  const options = { root, headers: { 'X-From': 'root' }, methods };
  const ours = summary(await call(new Restful(options)));
  expect(ours).toMatchObject(expected);
  expect(ours).toEqual(summary(await call(new Peer(options))));
});

test.each([Restful, Peer])('handlers run in the documented order', async (Class) => {
  const api = Class({ root });
  const car = api.model('cars', ':id');
  const log = [];
  for (const [name, owner] of Object.entries({ root: api, model: car })) {
    owner.prehandlers.push(
      ({ params }) => (log.push(`pre ${name}`), { params: { ...params, [name]: 1 } }),
    );
    owner.posthandlers.push((data) => (log.push(`post ${name}`), data));
  }
  expect(summary(await car.fill({ id: 1 }).get()).url).toBe('/cars/1?model=1&root=1');
  expect(log).toEqual(['pre model', 'pre root', 'post root', 'post model']);

  const raw = api.model('reply');
  raw.overrides = { posthandlers: [] };
  expect((await raw.get('', { status: 500 })).status).toBe(500);

  api.errhandlers = [({ status }) => `recovered from ${status}`];
  expect(await api.get('reply', { status: 503 })).toBe('recovered from 503');
});

test('data is parsed by its type, and an error status rejects with it', async () => {
  const reply = (params) =>
    Restful({ root }).get('reply', { type: 'application/problem+json', ...params });
  expect(await reply({ body: '{"a":1}' })).toEqual({ a: 1 });
  expect(await reply({ status: 204 })).toBeUndefined();
  expect(await reply({ type: 'image/png' })).toBeInstanceOf(Blob);
  expect(await failureOf(reply({ status: 422, body: '{"a":1}' }))).toMatchObject({
    code: 'http',
    status: 422,
    data: { a: 1 },
    response: expect.any(Response),
  });
  expect(await failureOf(reply({ status: 502, body: '<' }))).toMatchObject({
    code: 'http',
    data: '<',
  });
  expect((await failureOf(reply({ body: '<' }))).code).toBe('malformed-body');
});

test.each([
  [{}, undefined],
  [{ type: 'text/plain' }, ''],
  [{ type: 'text/plain', hex: 'c3a9' }, 'é'],
  [{ type: 'text/plain; charset=ISO-8859-1', hex: 'e980' }, 'é€'],
  [{ type: 'text/csv;charset="shift_jis"', hex: '93fa' }, '日'],
  [{ type: 'text/plain; charset=utf-16', hex: 'feff00e9' }, 'é'],
  [{ type: 'text/plain; charset=klingon', hex: 'c3a9' }, 'é'],
  [{ type: 'application/json; charset=ISO-8859-1', hex: '22e922' }, 'é'],
  [{ type: 'application/json; charset=ISO-8859-1', hex: '22c3a922' }, 'é'],
  [{ type: 'application/json', hex: 'fffe3100' }, 1],
])('the answer %o is %o', async (params, expected) => {
  expect(await Restful({ root }).get('bytes', params)).toBe(expected);
});

test('bytes with no type are a Blob, and text in an unknown charset is an error', async () => {
  const api = Restful({ root });
  expect((await api.get('bytes', { hex: '00' })).size).toBe(1);
  await expect(
    api.get('bytes', { type: 'text/plain; charset=klingon', hex: 'e9' }),
  ).rejects.toThrow('unknown charset klingon');
});

test.each([
  ['/api/', (api) => api.get('cars'), '/api/cars'],
  ['/api/', (api) => api.model('cars').get(), '/api/cars'],
  ['/api/', (api) => api.get(), '/api/'],
  ['/api/', (api) => api.get('?a=1'), '/api/?a=1'],
  ['/', (api) => api.get('/cars'), '/cars'],
])('under the root %s, %s is %s', async (root, call, expected) => {
  const fetch = async (url) => new Response(url);
  expect(await call(Restful({ root, config: { fetch } }))).toBe(expected);
});

test.each([Restful, Peer])("a model's parameters are its unfilled placeholders", (Class) => {
  const seat = Class({ root }).model('cars', ':id').model(':seat');
  const models = [seat, seat.fill({ id: 1 }), seat.fill({ id: 1, seat: 2 })];
  expect(models.map(({ parameters }) => parameters)).toEqual([
    { id: true, seat: true },
    { seat: true },
    null,
  ]);
});

test('a pushed error handler is called, and swallows nothing by returning nothing', async () => {
  const api = Restful({ root, config: { timeout: 50 } });
  const seen = [];
  api.errhandlers.push(({ code }) => void seen.push(code));
  expect((await failureOf(api.get('hang'))).code).toBe('timeout');
  expect(seen).toEqual(['timeout']);
});

test('params nest, FormData keeps its boundary, and a file is never {}', async () => {
  const api = new Restful({ root, headers: { 'content-type': 'application/json' } });
  expect(api).toBeInstanceOf(Restful);
  const sent = summary(await api.post('a?x=1', toFormData({ a: 1 }), { f: { in: [1] } }));
  expect(sent).toMatchObject({
    url: '/a?x=1&f%5Bin%5D%5B0%5D=1',
    type: expect.stringContaining('boundary='),
  });
  expect(await failureOf(api.post('', { a: [new Blob()] }))).toMatchObject({
    code: 'invalid-value',
    field: 'a[0]',
  });
});

test('a placeholder must be filled, with one real segment', () => {
  const car = Restful({ root }).model('cars/:id');
  for (const id of ['..', '.', '', ['..']])
    expect(() => car.fill({ id })).toThrow(/path segment for :id/);
  expect(() => car.get()).toThrow(/Fill in :id/);
  expect(() => car.model(':id')).toThrow(/only once/);
});

test('takes Headers, leaves out headers with no value, and takes a query as text', async () => {
  const config = { headers: { 'content-type': 'application/vnd.api+json' } };
  const api = Restful({ root, config, headers: new Headers({ 'x-from': 'root' }) });
  const sent = await api.request({
    method: 'POST',
    body: {},
    params: '?a=1',
    headers: { 'x-from': null },
  });
  expect(summary(sent)).toMatchObject({
    url: '/?a=1',
    from: 'root',
    type: 'application/vnd.api+json',
  });
});
