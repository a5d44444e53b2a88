// `send: false` with no library: formwire validates, and the browser submits.
import { text } from 'node:stream/consumers';
import { build } from 'esbuild';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../support/chromium.js';
import { listen } from '../support/server.js';

const { outputFiles } = await build({
  entryPoints: ['src/connect/index.ts'],
  bundle: true,
  write: false,
  globalName: 'formwire',
});
const browser = await launchChromium();
afterAll(() => browser.close());

const STATE =
  '({ ...window.order?.state, title: document.forms[0]?.elements.title.value, stored: localStorage.length })';

/** The server refuses the title "bad", and else redirects to `next`. It saves unless that is its login page. */
async function open(options, { next = '/done', action = '/' } = {}) {
  const site = { title: 'Tea', posts: [], asked: [] };
  const render = (title, error = '') => `<!doctype html><form id=order method=post action=${action}>
    <input name=title required value="${title}"><p data-error-for=title>${error}</p>
    <button id=save name=commit value=yes>Save</button></form><script src=/lib.js></script>
    <script>var order = formwire.connect(document.forms[0], { send: false, warn: true, ...${options} });</script>`;
  const server = await listen(async (request, response) => {
    if (request.url === '/lib.js') return response.end(outputFiles[0].text);
    response.setHeader('content-type', 'text/html');
    if (request.method === 'GET')
      return response.end(request.url === '/' ? render(site.title) : 'Elsewhere');
    site.posts.push(await text(request));
    const title = new URLSearchParams(site.posts.at(-1)).get('title');
    if (title === 'bad') return response.writeHead(422).end(render(title, 'Refused'));
    if (next !== '/login') site.title = title;
    response.writeHead(303, { location: next }).end();
  });
  const context = await browser.newContext();
  const errors = [];
  context.on('weberror', (error) => errors.push(error.error().message));
  onTestFinished(async () => {
    await context.close();
    server.close();
    expect(errors).toEqual([]);
  });
  const page = await context.newPage();
  page.on('dialog', (dialog) => (site.asked.push(dialog.type()), dialog.accept()));
  await page.goto(server.url);
  async function submit(title) {
    await page.fill('[name=title]', title);
    await Promise.all([page.waitForEvent('load'), page.click('#save')]);
  }
  const shows = (state) =>
    expect.poll(() => page.evaluate(STATE), { timeout: 15_000 }).toMatchObject(state);
  return Object.assign(site, { page, submit, shows, home: () => page.goto(server.url) });
}

test('a page that has the values of the submit ends its draft', async () => {
  const { submit, shows, posts, asked } = await open('{ draft: true }', { next: '/' });
  await submit('Mine');
  await shows({ title: 'Mine', dirty: false, draft: 'none', stored: 0 });
  expect([posts, asked]).toEqual([['title=Mine&commit=yes'], []]);
});

test('a sent draft is only offered, and for a day', async () => {
  const { page, submit, shows, home } = await open('{ draft: true }', { next: '/login' });
  const hoursLater = async (hours) => {
    await page.clock.setFixedTime(Date.now() + hours * 3600e3);
    await home();
  };
  await submit('Mine');
  await hoursLater(23);
  await shows({ title: 'Tea', dirty: false, draft: 'offered', stored: 1 });
  await hoursLater(25);
  await shows({ title: 'Tea', draft: 'none', stored: 0 });
});

test('an offer that is taken is an ordinary draft again', async () => {
  const { page, submit, shows, home } = await open('{ draft: true }', { next: '/login' });
  await submit('Mine');
  await home();
  await page.evaluate('order.ready.then(order.restoreDraft)');
  await page.reload();
  await shows({ title: 'Mine', dirty: true, draft: 'restored' });
});

test.each([
  ['{ draft: true }', '/'],
  ['{ draft: true }', '/orders'],
  ['{}', '/'],
])('a refusal that the server renders is unsaved: %s, posted to %s', async (options, action) => {
  const { page, submit, shows, asked, home } = await open(options, { action });
  await submit('bad');
  await shows({ title: 'bad', dirty: true, draft: 'none' });
  expect(await page.textContent('[data-error-for]')).toBe('Refused');
  await submit('Good');
  await home();
  await shows({ title: 'Good', dirty: false });
  expect(asked).toEqual([]);
});

test('an asynchronous schema stops a wrong form, and submits a right one once, with its button', async () => {
  const schema = `{ '~standard': { version: 1, vendor: 'test', async validate(value) {
    await window.gate;
    return value.title === 'no' ? { issues: [{ path: ['title'], message: 'Not that' }] } : { value };
  } } }`;
  const { page, shows, posts, asked } = await open(`{ schema: ${schema} }`);
  await page.fill('[name=title]', '');
  await page.click('#save');
  await shows({ status: 'invalid' });
  await page.fill('[name=title]', 'no');
  await page.click('#save');
  await shows({ status: 'invalid', errors: [{ name: 'title', message: 'Not that' }] });
  await page.fill('[name=title]', 'Mine');
  await page.evaluate('void (window.gate = new Promise((resolve) => (window.pass = resolve)))');
  await page.dblclick('#save');
  await shows({ status: 'busy' });
  await page.evaluate('pass()');
  await page.waitForURL('**/done');
  expect([posts, asked]).toEqual([['title=Mine&commit=yes'], []]);
});
