// formwire/auto, as the built script tag on a page that forbids inline script.
import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../support/chromium.js';
import { invoice } from '../support/rows-markup.js';
import { listen } from '../support/server.js';

const SCRIPT = readFileSync('dist/formwire-auto.umd.min.js');
const browser = await launchChromium();
afterAll(() => browser.close());

const order = (
  words,
) => `<form id=order method=post action=/save data-formwire="${words}">${invoice()}
  <input name=email type=email required value=a@b.c><p data-error-for=email></p><button id=save>Save</button></form>`;

/** `own` is the page's own script, which follows formwire's. */
async function open(html, { own = '', answer, attribute = '' } = {}) {
  const posts = [];
  const server = await listen(async (request, response) => {
    if (request.method === 'POST') {
      posts.push(decodeURIComponent(await text(request)));
      const [status, json, headers] = answer?.(posts.length) ?? [200, {}];
      response.writeHead(status, { 'content-type': 'application/json', ...headers });
      return response.end(JSON.stringify(json));
    }
    const script = { '/auto.js': SCRIPT, '/own.js': own }[request.url];
    response.writeHead(200, {
      'content-type': `text/${script === undefined ? 'html' : 'javascript'}; charset=utf-8`,
      'content-security-policy': "default-src 'self'",
    });
    const tags = ['auto', ...(own ? ['own'] : [])].map(
      (name) => `<script ${attribute} src=/${name}.js></script>`,
    );
    response.end(script ?? `<!doctype html>${tags.join('')}${html}`);
  });
  const context = await browser.newContext();
  const [errors, asked] = [[], []];
  const page = await context.newPage();
  page.on('pageerror', ({ message }) => errors.push(message));
  page.on('console', (line) => /Content Security/.test(line.text()) && errors.push(line.text()));
  page.on('dialog', (dialog) => (asked.push(dialog.type()), dialog.accept()));
  onTestFinished(async () => {
    await context.close();
    server.close();
    expect(errors).toEqual([]);
  });
  await page.goto(server.url);
  const poll = (source) => expect.poll(() => page.evaluate(source), { timeout: 15_000 });
  return { page, posts, errors, asked, poll };
}

test('the word autosave saves an edit with no submit', async () => {
  const { page, posts } = await open(order('autosave'));
  await page.fill('[name=email]', 'ada@example.org');
  await expect.poll(() => posts, { timeout: 15_000 }).toHaveLength(1);
  expect(posts[0]).toContain('email=ada@example.org');
});

test('one tag and one attribute give rows, live errors, a draft, a warning and a save', async () => {
  const answer = (count) =>
    count === 1 ? [422, { errors: { email: ['Taken'] } }] : [303, {}, { location: '/done' }];
  const { page, posts, asked, poll } = await open(order('draft warn live'), { answer });
  const error = () => poll(`document.querySelector('[data-error-for=email]').textContent`);
  await page.fill('[name=email]', 'x');
  await page.keyboard.press('Tab');
  await error().toContain('@');
  await page.fill('[name=email]', 'x@y.z');
  await error().toBe('');
  await page.getByText('Add').click();
  await page.keyboard.type('C');
  await page.reload();
  await page.waitForSelector('form[data-draft=restored][data-dirty]');
  await page.click('#save');
  await error().toBe('Taken');
  await page.fill('[name=email]', 'z@y.z');
  await page.click('#save');
  await page.waitForURL('**/done');
  expect(posts[1]).toMatch(/lines\[2]\[sku]=C&email=z@y.z$/);
  expect([asked, await page.evaluate('localStorage.length')]).toEqual([['beforeunload'], 0]);
});

test.each(['', 'defer'])(
  'configure gives each form its options: <script %s>',
  async (attribute) => {
    const own = `Formwire.configure((form) => ({ draft: { key: form.id }, savedRecord: (response) => response.json() }));`;
    const answer = () => [200, { lines: [{ id: 7 }, { id: 8, sku: 'SAVED' }] }];
    const { page, posts, poll } = await open(order('json'), { own, answer, attribute });
    await page.fill('[name=title]', 'Mine');
    await poll('Object.keys(localStorage)').toEqual(['order']);
    await page.click('#save');
    await page.waitForSelector('[data-state=done]:not([data-dirty])');
    expect(JSON.parse(posts[0]).title).toBe('Mine');
    expect(await page.inputValue('[name="lines[1][sku]"]')).toBe('SAVED');
  },
);

test('a form is connected while it is in the page and has the attribute', async () => {
  const { page, poll, errors } = await open('<main></main>');
  const seen = await page.evaluate(async (html) => {
    const { connectionOf, configure } = window.Formwire;
    const main = document.querySelector('main');
    main.innerHTML = html;
    const form = main.firstChild;
    const first = connectionOf(form);
    await first.ready;
    form.elements.title.value = 'Mine';
    form.elements.title.dispatchEvent(new Event('input', { bubbles: true }));
    document.body.append(form);
    await null;
    const isKeptWhenMoved = connectionOf(form) === first;
    configure({ warn: true });
    const second = connectionOf(form);
    await second.ready;
    const changes = second.changes();
    form.removeAttribute('data-formwire');
    await null;
    const isStopped = !form.noValidate && !connectionOf(form);
    return { isKeptWhenMoved, isNew: second !== first, changes, isStopped };
  }, order(''));
  expect(seen).toEqual({
    isKeptWhenMoved: true,
    isNew: true,
    changes: { title: 'Mine' },
    isStopped: true,
  });

  // One form's mistake leaves the next connected.
  await page.evaluate(() => {
    window.Formwire.configure((form) => ({ draft: form.id === 'wrong' && 'yes' }));
    document.body.innerHTML =
      '<form id=wrong data-formwire></form><form id=right data-formwire></form>';
  });
  await poll(`document.querySelector('#right').noValidate`).toBe(true);
  await expect.poll(() => errors.length).toBe(1);
  expect(errors.pop()).toMatch(/draft to be true or options/);
});
