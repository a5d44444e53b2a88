// Redirects, where fetch follows them and where `request` does, which `follow` makes it do.
import { createHash } from 'node:crypto';
import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { request } from '../../src/http/index.ts';
import { referrerFor } from '../../src/http/referrer.ts';
import { toFormData } from '../../src/index.ts';
import { failureOf } from '../support/request-contract.js';
import { routes } from '../support/routes.js';
import { listen } from '../support/server.js';

const [server, other] = [await listen(routes), await listen(routes)];
afterAll(() => [server, other].forEach(({ close }) => close()));
const redirect = (query, from = server) => `${from.url}/redirect?${new URLSearchParams(query)}`;
const page = `${server.url}/page?q=1`;

test('fetch follows redirects itself where it can', async () => {
  const spy = vi.spyOn(globalThis, 'fetch');
  onTestFinished(() => spy.mockRestore());
  await request(redirect({}));
  await request(redirect({}), { follow: 1 });
  expect(spy.mock.calls.map(([, init]) => init.redirect)).toEqual(['follow', 'manual', 'manual']);
});

describe.each([{}, { follow: 5 }])('with %o', (more) => {
  const json = async (url, options) => (await request(url, { ...options, ...more })).json();

  test("mode: 'same-origin' refuses a redirect to another origin", async () => {
    const options = { mode: 'same-origin' };
    expect((await json(redirect({}), options)).url).toBe('/echo');
    expect(await failureOf(json(redirect({ to: `${other.url}/echo` }), options))).toMatchObject({
      code: 'network',
      message: expect.stringContaining('same-origin'),
    });
  });

  test.each([
    ['no policy', {}, undefined, page],
    ['no policy, to another origin', { to: other.url }, undefined, `${server.url}/`],
    ['no-referrer', { policy: 'no-referrer' }, 'unsafe-url', undefined],
    ['same-origin, to another origin', { policy: 'same-origin', to: other.url }, '', undefined],
    ['the last known policy', { policy: 'no-referrer, origin, new' }, '', `${server.url}/`],
    ['an unknown policy', { policy: 'new', to: other.url }, 'unsafe-url', page],
    ['a looser policy', { policy: 'unsafe-url', to: other.url }, '', page],
    ['a looser policy, too late', { policy: 'unsafe-url' }, 'origin', `${server.url}/`],
    ['there and back', { to: redirect({ to: server.url }, other) }, '', `${server.url}/`],
  ])('the referrer after %s', async (_, query, referrerPolicy, expected) => {
    const { headers } = await json(redirect(query), { referrer: page, referrerPolicy });
    expect(headers.referer).toBe(expected);
  });

  test("a Request's referrer is sent", async () => {
    expect((await json(new Request(redirect({}), { referrer: page }))).headers.referer).toBe(page);
  });

  test.each([
    ['a=1', new URLSearchParams('a=1'), (body) => body.set('a', '2')],
    ['old', Buffer.from('old'), (body) => body.write('new')],
    ['old', new TextEncoder().encode('old').buffer, (body) => new Uint8Array(body).fill(120)],
    ['\r\nold\r\n', toFormData({ a: 'old' }), (body) => body.set('a', 'new')],
  ])('a 307 sends the body as it was at the call: %j', async (expected, body, change) => {
    const sent = json(redirect({ status: 307 }), { method: 'POST', body });
    change(body);
    expect((await sent).body).toContain(expected);
  });

  test.each([
    [301, 'POST', 'GET', undefined],
    [302, 'PUT', 'PUT', 'en'],
    [303, 'PUT', 'GET', undefined],
    [303, 'GET', 'GET', 'en'],
    [308, 'POST', 'POST', 'en'],
  ])('after a %i, %s is %s, with the language %s', async (status, method, next, language) => {
    const headers = { 'content-language': 'en' };
    const seen = await json(redirect({ status }), { method, headers });
    expect([seen.method, seen.headers['content-language']]).toEqual([next, language]);
  });

  test('credentials do not come back after another origin', async () => {
    const headers = { authorization: 'a', cookie: 'c', 'proxy-authorization': 'p', 'x-a': '1' };
    const seen = await json(redirect({ to: redirect({ to: server.url }, other) }), { headers });
    expect(Object.keys(headers).filter((name) => name in seen.headers)).toEqual(['x-a']);
  });

  test.each(['data:,x', 'http://[', other.url.replace('//', '//ada:secret@')])(
    'a redirect to %s is a network error',
    async (to) => {
      const { code, message } = await failureOf(json(redirect({ to })));
      expect([code, message.includes('secret')]).toEqual(['network', false]);
    },
  );

  test('raw UTF-8 in a location is escaped', async () => {
    const to = Buffer.from('/é').toString('latin1');
    expect((await json(redirect({ to }))).url).toBe('/%C3%A9');
  });

  test('integrity is checked against the last response', async () => {
    const integrity = `sha256-${createHash('sha256').update('1').digest('base64')}`;
    expect(await json(redirect({ to: '/reply?body=1' }), { integrity })).toBe(1);
    expect(await failureOf(json(redirect({ to: '/reply?body=2' }), { integrity }))).toMatchObject({
      code: 'network',
      message: expect.stringContaining('integrity'),
    });
  });
});

test.each([
  [undefined, ''],
  ['strict-origin', ''],
  ['no-referrer-when-downgrade', ''],
  ['origin-when-cross-origin', 'https://a.test/'],
  ['unsafe-url', 'https://a.test/page'],
])('from HTTPS to HTTP, the policy %s leaves the referrer %j', (policy, expected) => {
  expect(referrerFor('http://a.test/', 'https://a.test/page', policy)).toBe(expected);
});
