// The guard on top-level pages that the browser posts, under a policy with no inline script or style.
import { text } from 'node:stream/consumers';
import { build } from 'esbuild';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { ENGINES, launch } from '../../scripts/browsers.js';
import { listen } from '../support/server.js';

const { outputFiles } = await build({
  entryPoints: ['test/engines/guard.page.js'],
  bundle: true,
  write: false,
});

const CLEAN = { dirty: false, draft: 'none', stored: 0 };
const UNSAVED = { dirty: true, stored: 1 };
const OFFERED = { title: 'Tea', dirty: false, draft: 'offered', notice: true, stored: 1 };

const page = (heading, html = '') =>
  `<!doctype html><title>Orders</title><script src=/page.js defer></script><h1>${heading}</h1>${html}`;
const form = (title, error = '') =>
  `<form id=order method=post data-formwire=guard>${error}<input name=title value="${title}"><input name=size><button id=save>Save</button></form>`;
const redirect = (location) => [303, '', { location }];

describe.each(ENGINES)('%s', (engine) => {
  let server, browser, site, waiting, running;
  let count = 0;

  async function answer(request) {
    const [path] = request.url.split('?');
    if (path === '/page.js')
      return [200, outputFiles[0].text, { 'content-type': 'text/javascript' }];
    if (path === '/step') {
      const step = waiting ?? {};
      [running, waiting] = [step, undefined];
      if (step.leaves) step.resolve();
      return [200, JSON.stringify(step)];
    }
    if (path === '/done') return [200, running.resolve(JSON.parse(await text(request)).result)];
    if (request.method === 'POST')
      return site.answer(new URLSearchParams(await text(request)).get('title'));
    if (path === '/login') return [200, page('Login', '<form><input type=password name=p></form>')];
    return [200, path === site.path ? page('Edit', form(site.title)) : page(path)];
  }

  const run = (name, argument, leaves) =>
    new Promise((resolve) => (waiting = { name, argument, leaves, resolve }));
  const leave = (name, argument) => run(name, argument, true);
  const shows = (expected) =>
    expect
      .poll(() => run('look'), { timeout: 20_000 })
      .toMatchObject({ ...expected, violations: [] });

  beforeAll(async () => {
    site = {};
    server = await listen(async (request, response) => {
      const [status, body, headers] = await answer(request);
      response
        .writeHead(status, {
          'content-type': 'text/html',
          'content-security-policy': "default-src 'self'",
          ...headers,
        })
        .end(body);
    });
    browser = launch(engine, server.url);
    await run('look');
  });
  afterAll(async () => {
    await browser.close();
    server.close();
  });
  beforeEach(async () => {
    site = { title: 'Tea', path: `/orders/${++count}` };
    await leave('go', '/start');
    await run('forget');
    await leave('go', site.path);
    await shows({ ...CLEAN, title: 'Tea' });
    await run('type', 'Mine');
    await shows(UNSAVED);
  });

  async function post(reply) {
    site.answer = reply;
    await leave('post');
  }
  const revisit = async () => (await leave('go', '/start'), leave('go', site.path));

  test('an edit is unsaved after a reload, a new visit, and Back', async () => {
    await leave('reload');
    await shows({ ...UNSAVED, title: 'Mine' });
    await revisit();
    await shows({ ...UNSAVED, title: 'Mine', draft: 'restored', notice: true });
    await leave('go', '/about');
    await leave('back');
    await shows({ ...UNSAVED, title: 'Mine', isCached: true });
  });

  test('a redirect is a save, also to the page that comes back from the cache', async () => {
    await post(() => redirect('/orders'));
    await shows({ heading: '/orders', stored: 0 });
    await leave('back');
    await shows({ ...CLEAN, title: 'Mine', isCached: true });
    await revisit();
    await shows({ ...CLEAN, title: 'Tea' });
  });

  test('a refusal is unsaved, and its draft comes back by itself', async () => {
    await post((title) => [200, page('No', form(title, '<ul class=errorlist><li>No</li></ul>'))]);
    await shows({ ...UNSAVED, heading: 'No', title: 'Mine' });
    await revisit();
    await shows({ ...UNSAVED, title: 'Mine', draft: 'restored' });
  });

  test('a sign-in page leaves an offer', async () => {
    await post(() => redirect('/login'));
    await shows({ heading: 'Login', stored: 1 });
    await revisit();
    await shows(OFFERED);
    await run('restore');
    await shows({ ...UNSAVED, title: 'Mine' });
  });

  test('a failure is unsaved on the way back', async () => {
    await post(() => [500, page('Sorry')]);
    await shows({ heading: 'Sorry', stored: 1 });
    await leave('back');
    await shows({ ...UNSAVED, title: 'Mine' });
  });

  test('the form again, with no mark, is unknown', async () => {
    await post((title) => [200, page('Again', form(title))]);
    await shows({ ...UNSAVED, heading: 'Again' });
    await revisit();
    await shows(OFFERED);
  });

  test('another page with no redirect is a save only where the browser tells its status', async () => {
    await post(() => [200, page('Thanks')]);
    await shows({ heading: 'Thanks', hasStatus: engine !== 'webkit' });
    await revisit();
    await shows(engine === 'webkit' ? OFFERED : CLEAN);
  });
});
