import { expect, test } from 'vitest';
import { request } from '../../src/http/index.ts';
import { FormwireError } from '../../src/index.ts';

export const failureOf = (promise) =>
  promise.then(
    () => expect.unreachable('It resolved.'),
    (error) => error,
  );

/** What `request` does alike in Node and in browsers. */
export function testRequestContract(server) {
  const read = async (path, options) => (await request(server + path, options)).text();
  const echoed = async (options) => JSON.parse(await read('/echo', options));

  test('an error status resolves', async () => {
    const response = await request(`${server}/reply?status=404&body=no`);
    expect([response.status, response.ok, await response.text()]).toEqual([404, false, 'no']);
    expect((await request(`${server}/reply?status=204`)).status).toBe(204);
  });

  test('url and redirected survive, also in a clone', async () => {
    const response = await request(`${server}/redirect`, { size: 1e6 });
    expect(response).toBeInstanceOf(Response);
    for (const copy of [response.clone(), response]) {
      expect([copy.url, copy.redirected, (await copy.json()).url]).toEqual([
        `${server}/echo`,
        true,
        '/echo',
      ]);
    }
  });

  test('a lower-case patch is sent in upper case', async () => {
    expect(await echoed({ method: 'patch', body: 'x' })).toMatchObject({
      method: 'PATCH',
      body: 'x',
    });
  });

  test('takes a Request', async () => {
    const response = await request(
      new Request(`${server}/echo`, { method: 'PUT', body: 'x', headers: { 'x-a': '1' } }),
    );
    expect(await response.json()).toMatchObject({
      method: 'PUT',
      body: 'x',
      headers: { 'x-a': '1' },
    });
  });

  test('a Request can be made a GET, unless it has a body', async () => {
    const asGet = (body) =>
      request(new Request(`${server}/echo`, { method: 'POST', body }), { method: 'GET' });
    expect(await (await asGet()).json()).toMatchObject({ method: 'GET', body: '' });
    await expect(asGet('x')).rejects.toThrow(TypeError);
  });

  test('user and password are basic authentication in UTF-8', async () => {
    const fetch = async (url, { headers }) => new Response(headers.get('authorization'));
    expect(await read('/', { user: 'zoë', password: 'a:b', fetch })).toBe('Basic em/DqzphOmI=');
  });

  test.each(['/hang', '/drip'])('timeout covers %s', async (path) => {
    const error = await failureOf(read(`${path}?token=secret`, { timeout: 200 }));
    expect(error).toBeInstanceOf(FormwireError);
    expect(error).toMatchObject({
      code: 'timeout',
      message: expect.not.stringContaining('secret'),
    });
  });

  test('timeout holds for an injected fetch that ignores its signal', async () => {
    expect(
      (await failureOf(read('/', { timeout: 1, fetch: () => new Promise(() => {}) }))).code,
    ).toBe('timeout');
  });

  test('size is inclusive, and counts decoded bytes', async () => {
    expect(await read('/zeros?size=100000', { size: 100_000 })).toHaveLength(100_000);
    expect(await failureOf(read('/zeros?size=100001', { size: 100_000 }))).toMatchObject({
      code: 'too-large',
      message: expect.stringContaining('size limit of 100000'),
    });
  });

  test("an abort rejects with the signal's own reason, at any stage", async () => {
    const reason = { mine: true };
    expect(await failureOf(read('/echo', { signal: AbortSignal.abort(reason) }))).toBe(reason);
    const early = new AbortController();
    const waiting = failureOf(read('/hang', { signal: early.signal }));
    early.abort(reason);
    expect(await waiting).toBe(reason);
    const late = new AbortController();
    const reading = failureOf((await request(`${server}/drip`, { signal: late.signal })).text());
    late.abort(reason);
    expect(await reading).toBe(reason);
  });

  test('a cut response is a network error', async () => {
    expect(await failureOf(read('/cut'))).toMatchObject({
      code: 'network',
      cause: expect.any(Error),
    });
  });

  test('follow: 0 follows no redirect', async () => {
    expect((await failureOf(read('/redirect', { follow: 0 }))).code).toBe('too-many-redirects');
    expect((await echoed({ follow: 0 })).url).toBe('/echo');
  });

  test.each([
    [{ agent: {} }, /Use dispatcher/],
    [{ session: {} }, /Use fetch/],
    [{ timeout: '5s' }, /timeout to be 0 or more/],
    [{ user: 'a:b' }, /colon/],
    [{ method: 'POST', body: { a: 1 } }, /JSON.stringify/],
    [{ method: 'POST', body: new Map() }, /received Map/],
    [{ body: 'x' }, /GET/],
  ])('%o is a TypeError', async (options, message) => {
    const error = await failureOf(read('/echo', options));
    expect(error).toBeInstanceOf(TypeError);
    expect(error.message).toMatch(message);
  });
}
