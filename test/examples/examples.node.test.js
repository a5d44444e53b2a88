// Drives each example in Chromium, as `npm start` serves it from the built files.
import { readdirSync } from 'node:fs';
import axe from 'axe-core';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { removeSubmitterSupport } from '../support/old-browser.js';
import { startExamples } from './start.js';

const { origin, browser, stop } = await startExamples();
afterAll(stop);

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

/** What a page's error slots say, by name. */
const errorsOf = (page) =>
  page.$$eval('[data-error-for]:not(:empty)', (slots) =>
    Object.fromEntries(slots.map((slot) => [slot.dataset.errorFor, slot.textContent])),
  );
const focusOf = (page) =>
  page.evaluate(() => document.activeElement.name || document.activeElement.id);
const press = (page, name, at = 0) =>
  page.getByRole('button', { name, exact: true }).nth(at).press('Enter');

/** Types each text, and goes on with Tab. */
async function typeAlong(page, ...texts) {
  for (const text of texts) {
    await page.keyboard.type(text);
    await page.keyboard.press('Tab');
  }
}

const INVOICE = await (await fetch(`${origin}api/invoice`)).json();
const postInvoice = (invoice) =>
  fetch(`${origin}api/invoice`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(invoice),
  });

async function openInvoice(record = INVOICE) {
  expect((await postInvoice(record)).status).toBe(200);
  const { page, poll } = await open('invoice/');
  const asked = [];
  page.on('dialog', (dialog) => (asked.push(dialog.type()), dialog.accept()));
  const outputs = () => poll(() => page.locator('output').allTextContents());
  await outputs().toEqual(['€97.40', 'Saved']);
  return { page, poll, asked, outputs, note: page.getByRole('textbox', { name: 'Note' }) };
}

test('the invoice adds up, offers its draft, shows errors on its rows, and saves', async () => {
  const { page, poll, asked, outputs, note } = await openInvoice();
  const banner = page.getByText('You have a draft');
  await press(page, 'Remove');
  await outputs().toEqual(['€23.40', 'Unsaved changes']);
  await press(page, 'Discard changes');
  await outputs().toEqual(['€97.40', 'Saved']);

  await press(page, 'Add a line');
  await typeAlong(page, 'Cups', '0', '0.2');
  await poll(() => errorsOf(page)).toEqual({ 'lines[2][qty]': 'Order at least one.' });
  await page.getByLabel('Quantity').last().fill('51');
  await press(page, 'Move up', 2);
  await press(page, 'Remove');
  await press(page, 'Copy', 1);
  await note.press('ControlOrMeta+a');
  await press(page, 'Italic');
  await page.keyboard.type('Ring');
  await outputs().toEqual(['€57.00', 'Unsaved changes']);
  expect(await banner.isVisible()).toBe(false);

  await page.reload();
  await banner.waitFor();
  await outputs().toEqual(['€97.40', 'Saved']);
  expect(await faultsOf(page)).toEqual([]);
  await press(page, 'Restore draft');
  await outputs().toEqual(['€57.00', 'Unsaved changes']);
  await banner.waitFor({ state: 'hidden' });
  await poll(() => page.locator('form :focus').count()).toBe(1);
  expect(await note.innerHTML()).toBe('<i>Ring</i>');

  await press(page, 'Save');
  await poll(() => errorsOf(page)).toEqual({ 'lines[0][qty]': 'Only 50 in stock.' });
  expect([await focusOf(page), await faultsOf(page)]).toEqual(['lines[0][qty]', []]);
  await page.getByLabel('Quantity').first().fill('50');
  await page.keyboard.press('Enter');
  await outputs().toEqual(['€56.80', 'Saved']);
  const { lines, note: html } = await (await fetch(`${origin}api/invoice`)).json();
  expect([lines, html]).toEqual([
    [
      { id: '3', item: 'Cups', qty: 50, price: 0.2 },
      { id: '2', item: 'Oat milk', qty: 12, price: 1.95 },
      { id: '4', item: 'Oat milk', qty: 12, price: 1.95 },
    ],
    '<i>Ring</i>',
  ]);
  expect(await page.inputValue('[name="lines[2][id]"]')).toBe('4');
  await page.goto('about:blank');
  expect([asked, (await page.context().storageState()).origins]).toEqual([['beforeunload'], []]);
});

test("the invoice's note pastes as text, and runs no script from the server or a draft", async () => {
  const run = 'document.title=1';
  const html = `<b onclick="${run}">Hi</b><img src=x onerror="${run}"><a href="javascript:${run}">!</a><svg onload="${run}"></svg>`;
  const { page, poll, outputs, note } = await openInvoice({ ...INVOICE, note: html });
  expect(await note.innerHTML()).toBe('<b>Hi</b>!');

  await page.getByRole('heading').selectText();
  await page.keyboard.press('ControlOrMeta+c');
  await note.clear();
  await page.keyboard.press('ControlOrMeta+v');
  await poll(() => note.textContent()).toBe('Edit an invoice');
  expect(await note.innerHTML()).not.toMatch(/<h1|style=/);

  await note.fill('SWAP');
  await page.reload();
  await page.evaluate(
    (text) => {
      const [[key, draft]] = Object.entries(localStorage);
      localStorage.setItem(key, draft.replace('SWAP', text));
    },
    JSON.stringify(`${html}?`).slice(1, -1),
  );
  await page.reload();
  await outputs().toEqual(['€97.40', 'Saved']);
  await press(page, 'Restore draft');
  await poll(() => note.textContent()).toBe('Hi!?');
  expect(await note.innerHTML()).not.toMatch(/title|<(img|a|svg)/);
  expect(await page.title()).toBe('Invoice · formwire');
});

test("the invoice's server refuses by the page's schema", async () => {
  const response = await postInvoice({ ...INVOICE, lines: [{ item: ' ', qty: 1, price: 1 }] });
  expect([response.status, await response.json()]).toEqual([
    422,
    { issues: [{ message: 'Name the item.', path: ['lines', 0, 'item'] }] },
  ]);
});

test('the steps are validated one by one, and a late refusal opens its step', async () => {
  const { page, poll, shown } = await open('steps/');
  const state = () => poll(async () => [await focusOf(page), await errorsOf(page)]);
  const enter = () => page.keyboard.press('Enter');
  await page.getByLabel('Handle').fill('coffee');
  await state().toEqual(['handle', { handle: 'This handle is taken.' }]);
  await page.reload();
  await page.locator('[data-draft=restored]').waitFor();
  await press(page, 'Next');
  await state().toEqual(['name', { name: 'Name your shop.', handle: 'This handle is taken.' }]);
  await typeAlong(page, 'Bean There');
  await page.keyboard.type('beans');
  await enter();
  await state().toEqual(['owner', {}]);
  await typeAlong(page, 'Ada');
  await page.keyboard.type('ada@example.org');
  await press(page, 'Back');
  await state().toEqual(['name', {}]);
  await enter();
  await state().toEqual(['owner', {}]);
  await enter();
  await state().toEqual(['plan', {}]);
  await page.keyboard.press('Space');
  await enter();
  await state().toEqual(['terms', { terms: 'Accept the terms to open a shop.' }]);
  expect(await faultsOf(page)).toEqual([]);
  await page.keyboard.press('Space');

  const body = new URLSearchParams('name=B&handle=beans&owner=Bo&email=b@b.org&plan=pro&terms=on');
  expect((await fetch(`${origin}api/shop`, { method: 'POST', body })).status).toBe(201);
  await enter();
  await state().toEqual(['handle', { handle: 'This handle is taken.' }]);
  await page.getByLabel('Handle').fill('bean-there');
  for (const first of ['owner', 'plan']) {
    await enter();
    await state().toEqual([first, {}]);
  }
  await enter();
  await shown('done').toBe('Bean There is open, as @bean-there.');
  await state().toEqual(['done', {}]);
});

test('the server-rendered page keeps a draft, and is refused with no reload', async () => {
  const { page, poll } = await open('server-rendered/');
  const asked = [];
  page.on('dialog', (dialog) => (asked.push(dialog.type()), dialog.accept()));
  const text = page.getByLabel('Review');
  await page.getByLabel('Name').press('Home');
  await typeAlong(page, 'Bo', 'See http://a.example');
  await page.reload();
  await poll(() => text.inputValue()).toBe('See http://a.example');
  await page.evaluate('window.isSamePage = true');
  await press(page, 'Post');
  await poll(() => errorsOf(page)).toEqual({ text: 'Links are not allowed.' });
  expect([await page.evaluate('isSamePage'), await focusOf(page)]).toEqual([true, 'text']);
  expect(await faultsOf(page)).toEqual([]);
  await text.fill('<i>Good</i>');
  await press(page, 'Post');
  await page.getByRole('listitem').getByText('Bo <i>Good</i>').waitFor();
  await page.waitForLoadState();
  expect([asked, await text.inputValue(), await page.evaluate('localStorage.length')]).toEqual([
    ['beforeunload'],
    '',
    0,
  ]);
});

test('the server-rendered page works with JavaScript off', async () => {
  const page = await browser.newPage({ javaScriptEnabled: false });
  onTestFinished(() => page.close());
  await page.goto(`${origin}server-rendered/`);
  const [author, text] = [page.getByLabel('Name'), page.locator('textarea')];
  await author.fill('"Cy"');
  await text.fill('</textarea> http://a.example');
  await press(page, 'Post');
  await page.getByText('Links are not allowed.').waitFor();
  expect([await author.inputValue(), await text.inputValue()]).toEqual([
    '"Cy"',
    '</textarea> http://a.example',
  ]);
  await text.fill('Fine');
  await press(page, 'Post');
  await page.getByRole('listitem').getByText('"Cy" Fine').waitFor();
});

test('the guard page shows a restore, a conflict, a refusal and a save', async () => {
  const { page, poll } = await open('guard/');
  page.on('dialog', (dialog) => dialog.accept());
  const [name, price] = ['name', 'price'].map((each) => page.locator(`input[name=${each}]`));
  await name.fill('Huila decaf');
  await price.fill('free');
  await page.reload();
  await page.getByText('have been restored').waitFor();
  await press(page, 'A colleague raises the price');
  await page.getByText('Choose what to keep').waitFor();
  await poll(async () => [await name.inputValue(), await price.inputValue()]).toEqual([
    'Huila decaf',
    '15.00',
  ]);
  expect(await faultsOf(page)).toEqual([]);
  await page.getByRole('button', { name: 'Use my draft' }).click();
  await poll(() => price.inputValue()).toBe('free');
  await press(page, 'Save');
  await page.getByText('Enter a price').waitFor();
  await page.locator('form[data-dirty]').waitFor();
  await price.fill('3.5');
  await press(page, 'Save');
  await page.getByText('Saved.').waitFor();
  await poll(() => page.evaluate('localStorage.length')).toBe(0);
  expect(await price.inputValue()).toBe('3.50');
});

test('the filter lives in the address, with what is unticked', async () => {
  const { page, poll, shown } = await open('filter/?q=huila');
  await shown('count').toBe('1 of 12 coffees');
  await page.getByLabel('In stock only').uncheck();
  await poll(() => page.url()).toBe(`${origin}filter/?q=huila&stock=`);
  await page.reload();
  await shown('products').toMatch(/Huila.*Huila decaf/s);
  await press(page, 'Reset');
  await shown('count').toBe('10 of 12 coffees');
  await page.goBack();
  await shown('count').toBe('2 of 12 coffees');
});

test('the filter has pages, and a new filter starts at the first', async () => {
  const { page, poll, shown } = await open('filter/?page=2');
  const place = () =>
    poll(async () => [new URL(page.url()).search, await page.textContent('#position')]);
  await place().toEqual(['?page=2', 'Page 2 of 3']);
  await press(page, 'Next');
  await place().toEqual(['?page=3', 'Page 3 of 3']);
  await shown('products').toMatch(/^Tarrazú.*Yirgacheffe[^A-Z]*$/);
  expect(await focusOf(page)).toBe('next');
  await page.getByLabel('Highest price').fill('19');
  await place().toEqual(['?max=19', 'Page 1 of 2']);
  await page.goBack();
  await place().toEqual(['?page=3', 'Page 3 of 3']);
  await press(page, 'Reset');
  await place().toEqual(['', 'Page 1 of 3']);
  await page.goto(`${origin}filter/?page=99`);
  await shown('position').toBe('Page 3 of 3');
});

/** The rules of axe-core that a page breaks, each with its first element. */
async function faultsOf(page) {
  if (!(await page.evaluate('!!window.axe'))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(
    'axe.run({ iframes: false, resultTypes: ["violations"] })',
  );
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

const EXAMPLES = readdirSync('examples').filter((name) => !name.includes('.'));

test.each(EXAMPLES)(
  '%s fits 320 pixels, and axe-core finds no fault, light or dark',
  async (name) => {
    const { page } = await open(`${name}/`);
    await page.locator('[inert]').waitFor({ state: 'detached' });
    expect(await faultsOf(page)).toEqual([]);
    await page.emulateMedia({ colorScheme: 'dark' });
    await page.setViewportSize({ width: 320, height: 640 });
    expect(await faultsOf(page)).toEqual([]);
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(320);
    const links = await page.$$eval('header a', (all) => all.map((a) => a.pathname.slice(1, -1)));
    expect(links.sort()).toEqual(EXAMPLES);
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

test('the server gives out only the examples, the build and zod', async () => {
  for (const path of [
    'package.json',
    'dist/%2e%2e/package.json',
    'dist/..%2fpackage.json',
    'node_modules/vitest/package.json',
  ]) {
    expect((await fetch(origin + path)).status).toBe(404);
  }
});
