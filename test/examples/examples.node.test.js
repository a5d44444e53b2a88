// Drives each example in Chromium, as `npm start` serves it from the built files.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import axe from 'axe-core';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../support/chromium.js';
import { removeSubmitterSupport } from '../support/old-browser.js';

const server = spawn(process.execPath, ['examples/server.js'], {
  env: { ...process.env, PORT: '0' },
});
const [origin] = String(await once(server.stdout, 'data')).match(/http:\S+\//);
const browser = await launchChromium();
afterAll(() => Promise.all([browser.close(), server.kill()]));

async function open(path, prepare) {
  const page = await browser.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error));
  onTestFinished(() => (expect(errors).toEqual([]), page.close()));
  await prepare?.(page);
  await page.goto(origin + path);
  const poll = (read) => expect.poll(read, { timeout: 10_000 });
  return { page, poll, shown: (id) => poll(() => page.textContent(`#${id}`)) };
}

test('the playground shows a form three ways, as it is filled in', async () => {
  const { page, shown } = await open('');
  const frame = page.frameLocator('#frame');
  await frame.getByLabel('Company').fill('A & B');
  await shown('text').toContain('ship%5Bto%5D=A+%26+B');
  await shown('formdata').toContain('ship[to] = A & B');
  await shown('object').toContain('"qty": 4');
  await page.getByLabel('typed').press('Space');
  await shown('object').toContain('"qty": "4"');
  await frame.getByText('Save draft').press('Enter');
  await shown('text').toMatch(/&intent=draft$/);
});

test('the playground writes back, with its report and errors in place', async () => {
  const { page, shown } = await open('');
  await shown('text').toContain('Corner');
  await page.getByRole('button', { name: 'Write back' }).press('Enter');
  await shown('report').toMatch(
    /changed: 7.*unplaced: 1\s+coupon.*rejected: 1\s+speed.*altered: 1\s+ship\[time]: now "09:30"/s,
  );
  expect(await page.frameLocator('#frame').getByLabel('Deliver on').inputValue()).toBe(
    '2030-03-09',
  );
  await page.getByLabel('JSON to write').fill('{');
  await page.getByRole('button', { name: 'Write back' }).click();
  await shown('report').toContain('SyntaxError');
  await page.fill('#html', '<input name=a value=1><input name=a[b] value=2>');
  await shown('object').toContain('name-conflict');
  await shown('text').toBe('a=1&a%5Bb%5D=2');
});

test('the edited HTML cannot run script', async () => {
  const { page, shown } = await open('');
  await shown('text').toContain('Corner');
  const run = 'top.document.title=1';
  await page.fill(
    '#html',
    `<script>${run}</script><img src=x onerror="${run}"><a href="javascript:${run}">link</a><input name="<b>" onfocus="${run}" oninput="${run}">`,
  );
  await page.frameLocator('#frame').getByText('link').click();
  await page.frameLocator('#frame').getByRole('textbox').fill(`<img src=x onerror=${run}>`);
  await shown('formdata').toBe(`<b> = <img src=x onerror=${run}>`);
  expect(await page.title()).toBe('Playground · formwire');
});

test('the script-tag page keeps its filters in the address', async () => {
  const { page, poll, shown } = await open('script-tag/?q=tea');
  await page.getByLabel('Dark').check();
  await poll(() => page.url()).toBe(`${origin}script-tag/?q=tea&roast%5B%5D=dark`);
  await page.reload();
  await shown('result').toMatch(/"q": "tea".*"dark"/s);
});

test("the invoice keeps a draft of its rows, shows the server's errors on them, and saves", async () => {
  const { page, poll } = await open('invoice/');
  const asked = [];
  page.on('dialog', (dialog) => (asked.push(dialog.type()), dialog.accept()));
  const press = (name, at = 0) => page.getByRole('button', { name }).nth(at).click();
  const status = () => poll(() => page.textContent('output'));
  const items = () =>
    poll(() => page.getByLabel('Item').evaluateAll((all) => all.map(({ value }) => value)));

  await status().toBe('Saved');
  await press('Remove');
  await status().toBe('Unsaved changes');
  await press('Discard changes');
  await status().toBe('Saved');
  await press('Add a line');
  for (const text of ['Cups', '51', '0.2']) {
    await page.keyboard.type(text);
    await page.keyboard.press('Tab');
  }
  await press('Move up', 2);
  await press('Remove');
  await page.reload();
  await items().toEqual(['Cups', 'Oat milk']);
  await status().toBe('Unsaved changes');

  await press('Save');
  await poll(() => page.textContent('[data-error-for="lines[0][qty]"]')).toBe(
    'Only 50 are in stock.',
  );
  expect(await faultsOf(page)).toEqual([]);
  await page.getByLabel('Quantity').first().fill('50');
  await press('Save');
  await status().toBe('Saved');
  await page.reload();
  await status().toBe('Saved');
  expect((await (await fetch(`${origin}api/invoice`)).json()).lines).toEqual([
    { id: '3', item: 'Cups', qty: 50, price: 0.2 },
    { id: '2', item: 'Oat milk', qty: 12, price: 1.95 },
  ]);
  expect([asked, await page.evaluate('localStorage.length')]).toEqual([['beforeunload'], 0]);
});

test('the filter lives in the address, with what is unticked', async () => {
  const { page, poll, shown } = await open('filter/?q=huila');
  await shown('count').toBe('1 of 6 coffees');
  await page.getByLabel('In stock only').uncheck();
  await poll(() => page.url()).toBe(`${origin}filter/?q=huila&stock=`);
  await page.reload();
  await shown('products').toMatch(/Huila.*Huila decaf/s);
  await page.getByRole('button', { name: 'Reset' }).click();
  await shown('count').toBe('4 of 6 coffees');
  await page.goBack();
  await shown('count').toBe('2 of 6 coffees');
});

/** The rules of axe-core that a page breaks, each with its first element. */
async function faultsOf(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate('axe.run({ iframes: false })');
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}

test("the sign-up form shows the browser's errors and the server's, accessibly", async () => {
  const { page, poll, shown } = await open('sign-up/');
  const slots = () => poll(() => page.locator('[data-error-for]').allTextContents());
  await page.getByLabel('Email').fill('ada');
  await page.keyboard.press('Tab');
  await slots().toEqual([expect.stringContaining('@'), '', '']);
  await page.getByLabel('Email').fill('ada@example.org');
  await page.getByLabel('Password').fill('long enough');
  await page.keyboard.press('Enter');
  await slots().toEqual(['This address is taken.', '', '']);
  expect(await faultsOf(page)).toEqual([]);
  await page.getByLabel('Email').fill('bo@example.org');
  await page.getByRole('button', { name: 'Sign up' }).click();
  await shown('status').toBe('Welcome, bo@example.org.');
});

test.each(['playground', 'script-tag', 'sign-up', 'invoice', 'filter', 'polyfill', 'upload'])(
  'axe-core finds no fault in %s, light or dark',
  async (name) => {
    const { page } = await open(`${name}/`);
    for (const colorScheme of ['light', 'dark']) {
      await page.emulateMedia({ colorScheme });
      expect(await faultsOf(page)).toEqual([]);
    }
  },
);

test('the polyfill page works in a browser with no support of its own', async () => {
  const script = `const NativeFormData = FormData, safari = {}; (${removeSubmitterSupport})()`;
  const { page, shown } = await open('polyfill/', (blank) => blank.addInitScript(script));
  await page.getByRole('button', { name: 'Save draft' }).click();
  await shown('result').toBe('title=Hello&intent=draft&tag=news');
});

test('the upload reaches readForm, with progress', async () => {
  const { page, shown } = await open('upload/');
  await page
    .getByLabel('Files')
    .setInputFiles({ name: 'é.bin', mimeType: 'a/b', buffer: Buffer.alloc(3e6) });
  await page.getByRole('button', { name: 'Upload' }).click();
  await shown('result').toMatch(/"Holiday".*"é.bin".*3000000/s);
  expect(await page.locator('#progress').evaluate(({ value }) => value)).toBe(1);
});

test('the server gives out only the examples and the build', async () => {
  for (const path of ['package.json', 'dist/%2e%2e/package.json', 'dist/..%2fpackage.json']) {
    expect((await fetch(origin + path)).status).toBe(404);
  }
});
