// Drafts on a server-rendered page with a strict policy: real keys, real storage, and real chunks.
import axe from 'axe-core';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../support/chromium.js';
import { hidden, text } from '../support/markup.js';
import { list } from '../support/rows-markup.js';
import { listen } from '../support/server.js';
import { firstLoadOf, splitBundle } from '../support/split-bundle.js';

const files = await splitBundle(`import { configure, connectionOf } from './src/auto/index.ts';
  window.errors = [];
  configure({ draft: { onError: ({ name }) => errors.push(name) } });
  window.stateNow = () => connectionOf(document.forms[0]).state;
  addEventListener('securitypolicyviolation', ({ violatedDirective }) => errors.push(violatedDirective));`);
const browser = await launchChromium({ pageCache: 'off' });
afterAll(() => browser.close());

const POLICY = "default-src 'self'; require-trusted-types-for 'script'";

async function open(contextOptions) {
  const site = { price: 10, title: 'Tea', user: 'ada', more: '', chunks: [], posts: 0 };
  const render = (url) => `<!doctype html><html lang=en><title>Tea</title>
    <link rel=stylesheet href=/page.css><meta name=color-scheme content="light dark"><meta name=formwire-user content=${site.user}>
    <main><h1>Tea</h1><a href=/bye data-formwire-clear>Sign out</a>${
      url === '/'
        ? `<form method=post data-formwire=notice autocomplete=${site.autocomplete ?? 'off'}>
          <p><label>Title <input name=title value="${site.title}"></label>
          <p><label>Price <input name=price value=${site.price}></label>
          <p><label>Note <textarea name=note></textarea></label>${site.more}<p><button>Save</button></form>`
        : ''
    }</main><script type=module src=/entry.js></script>`;
  const server = await listen(async ({ url, method }, response) => {
    if (method === 'POST') site.posts++;
    // axe-core takes a page with no background for white, in a dark scheme too.
    if (url === '/page.css') return response.end('html { background: Canvas }');
    if (url === '/slow.png') await site.image;
    if (files.has(url) && !firstLoadOf(files).includes(url)) {
      site.chunks.push(url);
      if (site.broken?.test(url)) return response.writeHead(404).end();
    }
    response.writeHead(200, {
      'content-type': files.has(url) ? 'text/javascript' : 'text/html; charset=utf-8',
      'content-security-policy': POLICY,
      'cache-control': 'no-store',
    });
    response.end(files.get(url) ?? render(url));
  });
  const context = await browser.newContext(contextOptions);
  onTestFinished(() => context.close().then(server.close));
  const page = await context.newPage();
  await page.goto(server.url);
  const poll = (source) => expect.poll(() => page.evaluate(source), { timeout: 15_000 });
  const values = () => poll(() => [...new FormData(document.forms[0]).values()].join());

  async function comeBackToConflict() {
    await page.getByLabel('Title').fill('Mine');
    await page.getByLabel('Price').fill('12');
    site.price = 15;
    await page.reload();
  }
  return { page, site, poll, values, comeBackToConflict, url: server.url };
}

const FOCUSED = () => document.activeElement.ariaLabel ?? document.activeElement.name ?? 'nothing';

test('its code loads only when there is something to say', async () => {
  const { page, site, poll } = await open();
  await page.getByLabel('Title').fill('Mine');
  await poll('localStorage.length').toBe(1);
  expect(site.chunks.join()).not.toContain('notice');
  await page.reload();
  await page.getByRole('status').getByText('have been restored').waitFor();
  expect(site.chunks.join()).toContain('notice');
});

test('it takes no focus, works by keyboard, and submits nothing', async () => {
  const { page, site, poll, values, comeBackToConflict } = await open({
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  site.more = '<label>Gift text <input name=gift></label>';
  await page.reload();
  await page.getByLabel('Gift text').fill('For Bo');
  site.more = '';
  await comeBackToConflict();
  await page.getByRole('group', { name: 'Price' }).waitFor();
  await poll(FOCUSED).toBe('nothing');
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await press('Tab', 'Tab', 'Tab', 'Tab', 'Enter');
  await values().toBe('Mine,12,');
  await poll('document.activeElement.textContent').toMatch(/could not be restored/);
  await press('Tab', 'Space');
  await poll('navigator.clipboard.readText()').toBe('For Bo');
  await press('Tab', 'Enter');
  await poll('document.activeElement.textContent').toMatch(/have been restored/);
  await press('Tab', 'Tab', 'Enter');
  await poll(FOCUSED).toBe('title');
  expect([site.posts, await page.getByRole('status').count()]).toEqual([0, 0]);
  await press('Enter');
  await expect.poll(() => site.posts).toBe(1);
});

test.each(['light', 'dark'])(
  'in a %s scheme it is styled, fits 320 pixels, and axe-core finds no fault',
  async (colorScheme) => {
    const { page, site, poll, comeBackToConflict } = await open({
      colorScheme,
      viewport: { width: 320, height: 640 },
    });
    await page.getByLabel('Title').fill('x'.repeat(900));
    site.title = 'Theirs';
    await page.reload();
    await comeBackToConflict();
    await page.getByRole('group', { name: 'Price' }).waitFor();
    await poll(() => getComputedStyle(document.forms[0].firstChild).display).toBe('grid');
    expect(await page.evaluate('[errors, document.documentElement.scrollWidth]')).toEqual([
      [],
      320,
    ]);
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate('axe.run({ include: "[data-formwire-notice]" })');
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  },
);

test.each([
  [/notice/, 'Mine,15,More'],
  [/writer/, 'Tea,15,More'],
])('if the chunk %s fails to load, nothing is lost or overwritten', async (broken, meanwhile) => {
  const { page, site, poll, values, comeBackToConflict } = await open();
  site.broken = broken;
  await comeBackToConflict();
  await poll('errors').toContain('TypeError');
  await page.getByLabel('Note').fill('More');
  await values().toBe(meanwhile);
  site.broken = undefined;
  await page.reload();
  await values().toBe('Mine,15,More');
  await poll('stateNow().conflicts').toEqual([{ name: 'price', draft: '12', page: '15' }]);
});

test('a double click settles one conflict', async () => {
  const { page, site, poll, comeBackToConflict } = await open();
  site.title = 'Theirs';
  await comeBackToConflict();
  await page.getByRole('button', { name: 'Keep saved version' }).first().dblclick({ delay: 100 });
  await poll('stateNow().conflicts.length').toBe(1);
});

test('a widget that starts late is no conflict', async () => {
  const { page, site, poll, values } = await open();
  await page.getByLabel('Title').fill('Mine');
  await page.getByLabel('Price').fill('12');
  let loaded;
  Object.assign(site, { price: '""', more: '<img src=/slow.png alt="">' });
  site.image = new Promise((resolve) => (loaded = resolve));
  await page.reload({ waitUntil: 'domcontentloaded' });
  await values().toBe('Mine,,');
  await page.evaluate(() => addEventListener('load', () => (document.forms[0].price.value = 10)));
  expect(await page.evaluate('stateNow().conflicts')).toEqual([]);
  loaded();
  await values().toBe('Mine,12,');
  await poll('stateNow()').toMatchObject({ draft: 'restored', conflicts: [] });
});

test("the second look leaves a draft's removal of a row unsaved", async () => {
  const { page, site, poll } = await open();
  const row = (key, [id, qty] = ['', '']) =>
    hidden(`r[${key}][id]`, id) + text(`r[${key}][q]`, qty);
  site.more = list('r', row, ['71', '81']);
  await page.reload();
  await page.fill('[name="r[0][q]"]', '2');
  await page.getByText('Remove').last().click();
  let loaded;
  site.image = new Promise((resolve) => (loaded = resolve));
  site.more = `${list('r', row, ['73', '81'])}<img src=/slow.png alt="">`;
  await page.reload({ waitUntil: 'domcontentloaded' });
  await poll('stateNow().draft').toBe('restored');
  loaded();
  await poll('stateNow()').toMatchObject({ dirty: true, conflicts: [{ draft: '2', page: '3' }] });
});

test("a value that the browser puts back over a colleague's is a conflict", async () => {
  const { page, site, poll, values, url } = await open();
  site.autocomplete = 'on';
  await page.reload();
  await page.getByLabel('Price').fill('12');
  await page.goto(`${url}/elsewhere`);
  site.price = 15;
  await page.goBack();
  await poll('stateNow().conflicts').toEqual([{ name: 'price', draft: '12', page: '15' }]);
  await page.getByRole('button', { name: 'Keep saved version' }).click();
  await values().toBe('Tea,15,');
});

test('the next user gets no draft, and signing out removes all, on a page with no form too', async () => {
  const { page, site, poll, values, url } = await open();
  await page.getByLabel('Title').fill('Private');
  site.user = 'bo';
  await page.reload();
  await page.getByLabel('Price').fill('12');
  await poll('localStorage.length').toBe(2);
  await values().toBe('Tea,12,');
  await page.getByText('Sign out').click();
  await page.waitForURL('**/bye');
  expect(await page.evaluate('localStorage.length')).toBe(0);
  await page.goto(url);
  await page.getByLabel('Price').fill('12');
  await page.goto(`${url}/elsewhere`);
  await page.getByText('Sign out').click();
  await poll('localStorage.length').toBe(0);
});

test('a paste of 6 MB is told of, and the rest is kept', async () => {
  const { page, values } = await open();
  await page.getByLabel('Note').evaluate((note) => {
    Object.assign(note, { hidden: true, value: 'word '.repeat(1.2e6) });
    note.dispatchEvent(new Event('input', { bubbles: true }));
  });
  await page.getByLabel('Title').fill('Mine');
  await page.getByText('storage is full').waitFor();
  await page.reload();
  await values().toBe('Mine,10,');
});

test('5,000 old drafts are swept, and all else stays', async () => {
  const { page, poll } = await open();
  await page.evaluate(() => {
    const draft = { version: 1, savedAt: 1, parts: { a: { entries: [['a', 'x']] } } };
    for (let at = 0; at < 5000; at++) localStorage[`formwire:/${at}#0`] = JSON.stringify(draft);
    localStorage.theme = 'dark';
  });
  await page.reload();
  await poll('localStorage.length === 1 && localStorage.theme').toBe('dark');
});
