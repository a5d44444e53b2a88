// The writing code is a chunk of its own in a real bundle, and it may be slow, or fail to load.
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../support/chromium.js';
import { listen } from '../support/server.js';
import { firstLoadOf, splitBundle } from '../support/split-bundle.js';

const files = await splitBundle(`import { persist, track } from './src/state/index.ts';
  const [form] = document.forms;
  window.errors = [];
  window.tracker = track(form);
  window.draft = persist(form, { onError: ({ name }) => errors.push(name) });`);
const browser = await launchChromium();
afterAll(() => browser.close());

async function open() {
  const site = { chunks: [], serves: () => true };
  const server = await listen(async ({ url }, response) => {
    const isChunk = files.has(url) && !firstLoadOf(files).includes(url);
    if (isChunk) site.chunks.push(url);
    if (isChunk && !(await site.serves())) return response.writeHead(404).end();
    response.writeHead(200, {
      'content-type': files.has(url) ? 'text/javascript' : 'text/html',
      'cache-control': 'no-store',
    });
    response.end(
      files.get(url) ??
        '<form autocomplete=off><input name=a><input name=b></form><script type=module src=/entry.js></script>',
    );
  });
  const context = await browser.newContext();
  onTestFinished(() => context.close().then(server.close));
  const page = await context.newPage();
  await page.goto(server.url);
  const values = () => page.evaluate('[...document.forms[0].elements].map(({ value }) => value)');
  return { page, context, site, values };
}

test('it loads at the first edit, so that a revert works offline', async () => {
  const { page, context, site, values } = await open();
  await page.evaluate('draft.ready');
  expect(site.chunks).toEqual([]);
  expect(
    firstLoadOf(files)
      .map((path) => files.get(path))
      .join(),
  ).not.toContain('function planWrites');
  const writer = [...files.keys()].find((path) => path.startsWith('/writer'));
  const chunks = firstLoadOf(files, writer).filter((path) => !firstLoadOf(files).includes(path));
  const loading = chunks.map((path) =>
    page.waitForEvent('requestfinished', (request) => request.url().endsWith(path)),
  );
  await page.fill('[name=a]', 'x');
  await Promise.all(loading);
  await context.setOffline(true);
  await page.evaluate('tracker.revert()');
  expect(await values()).toEqual(['', '']);
});

test('if it fails to load, that is reported, and the draft stays beside new edits', async () => {
  const { page, site, values } = await open();
  await page.fill('[name=a]', 'old');
  site.serves = () => false;
  await page.reload();
  const { rejected } = await page.evaluate('draft.ready');
  expect([rejected.map(({ name }) => name), await page.evaluate('errors')]).toEqual([
    ['a'],
    ['TypeError'],
  ]);
  await page.fill('[name=b]', 'new');
  site.serves = () => true;
  await page.reload();
  await page.evaluate('draft.ready');
  expect(await values()).toEqual(['old', 'new']);
});

test('what the user types while it loads is not overwritten', async () => {
  const { page, site, values } = await open();
  await page.fill('[name=a]', 'old');
  await page.fill('[name=b]', 'old');
  let arrive;
  const arrival = new Promise((resolve) => (arrive = resolve));
  site.serves = () => arrival;
  await page.reload({ waitUntil: 'domcontentloaded' });
  await page.fill('[name=a]', 'new');
  arrive(true);
  await page.evaluate('draft.ready');
  expect(await values()).toEqual(['new', 'old']);
});

test('an upload whose code fails to load is sent all the same, with no progress', async () => {
  const bundle = await splitBundle(`import { enhance } from './src/submit/index.ts';
    window.progress = 0;
    enhance(document.forms[0], { onProgress: () => progress++ });`);
  const html =
    '<form method=post><input name=a value=1><button>Go</button></form><script type=module src=/entry.js></script>';
  for (const isServed of [true, false]) {
    const server = await listen(({ url }, response) => {
      if (!isServed && url.includes('upload-xhr')) return response.writeHead(404).end();
      response.setHeader('content-type', bundle.has(url) ? 'text/javascript' : 'text/html');
      response.end(bundle.get(url) ?? html);
    });
    const page = await browser.newPage();
    onTestFinished(() => page.close().then(server.close));
    await page.goto(server.url);
    await page.click('button');
    await page.waitForSelector('[data-state=done]');
    expect(await page.evaluate('progress > 0')).toBe(isServed);
  }
});
