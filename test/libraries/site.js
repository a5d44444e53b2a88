// A server that renders an order's form, as Rails or Django would, and a browser to use it with.
import { readFileSync } from 'node:fs';
import { text as readText } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { afterAll, expect, onTestFinished } from 'vitest';
import { toObject } from '../../src/index.ts';
import { launchChromium } from '../support/chromium.js';
import { listen } from '../support/server.js';

const here = fileURLToPath(new URL('.', import.meta.url));
const browser = await launchChromium();
afterAll(() => browser.close());

const PATIENCE_MS = 15_000;
const ENTRIES = ['connect', 'presets', 'rows', 'state', 'submit'];
const alias = Object.fromEntries([
  ...[...ENTRIES, 'react'].map((name) => [`formwire/${name}`, `../../src/${name}/index.ts`]),
  // The source would else get the project's own copy.
  ['react', './node_modules/react'],
]);

/** A script whose exports are globals. */
export async function bundle(contents, options) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: here, loader: 'ts' },
    absWorkingDir: here,
    alias,
    bundle: true,
    write: false,
    globalName: 'exported',
    footer: { js: 'Object.assign(window, exported);' },
    ...options,
  });
  return outputFiles[0].text;
}

const installed = (path) => readFileSync(`${here}node_modules/${path}`, 'utf8');
const SCRIPTS = {
  '/turbo.js': installed('@hotwired/turbo/dist/turbo.es2017-umd.js'),
  '/stimulus.js': installed('@hotwired/stimulus/dist/stimulus.umd.js'),
  '/htmx.js': installed('htmx.org/dist/htmx.js'),
  '/htmx4.js': installed('htmx4/dist/htmx.js'),
  '/unpoly.js': installed('unpoly/unpoly.js'),
  '/ujs.js': installed('@rails/ujs/app/assets/javascripts/rails-ujs.js'),
  '/calls.js': await bundle(ENTRIES.map((name) => `export * from 'formwire/${name}';`).join('')),
  '/guard.js': await bundle(`export * from '../../src/auto/guard-script.ts';`),
  '/auto.js': await bundle(`export * from '../../src/auto/script-tag.ts';`),
};

const line = (key, { id, sku = '' } = {}) => `<div data-row>
  ${id ? `<input type=hidden name="lines[${key}][id]" value="${id}">` : ''}
  <input name="lines[${key}][sku]" value="${sku}"><button data-rows-remove>Remove</button></div>`;

export function orderForm({ title, note, lines = [] }, error, attributes, extra = '') {
  return `<form id=order method=post action=/orders/1 ${attributes}>
    <input id=title name=title value="${title}"><p data-error-for=title>${error}</p>
    <input id=note name=note value="${note}">${extra}
    <fieldset data-rows=lines><template>${line(0)}</template>
      ${lines.map((each, key) => line(key, each)).join('')}<button id=add data-rows-add>Add</button></fieldset>
    <button id=restore data-draft-restore>Restore</button><button id=save>Save</button></form>`;
}

export const EDIT = '/orders/1/edit';
export const KEY = `formwire:${EDIT}#order`;

/** A page in a context of its own, in which an error fails the test. Each question gets `page.agrees`. */
export async function visit(handler, path) {
  const server = await listen(handler);
  const context = await browser.newContext();
  const errors = [];
  context.on('weberror', (error) => errors.push(error.error().stack || error.error().message));
  onTestFinished(async () => {
    await context.close();
    server.close();
    expect(errors).toEqual([]);
  });
  const page = await context.newPage();
  page.setDefaultTimeout(PATIENCE_MS);
  Object.assign(page, { asked: [], agrees: true });
  page.on('dialog', (dialog) => {
    page.asked.push(dialog.type());
    return page.agrees ? dialog.accept() : dialog.dismiss();
  });
  page.until = (source) =>
    expect.poll(() => page.evaluate(source).catch(String), { timeout: PATIENCE_MS });
  /** Waits until the form, its marks and the stored drafts are as expected. */
  page.shows = (expected) =>
    page
      .until(() => {
        const form = document.querySelector('form#order:not(.up-destroying *,.up-destroying)');
        const valueOf = (selector) =>
          [...(form?.querySelectorAll(selector) ?? [])].map(({ value }) => value).join();
        return {
          path: location.pathname,
          heading: document.querySelector('h1')?.textContent,
          title: valueOf('#title'),
          note: valueOf('#note'),
          lines: valueOf('[data-row] input'),
          error: form?.querySelector('[data-error-for=title]')?.textContent,
          dirty: form?.hasAttribute('data-dirty'),
          status: form?.dataset.state ?? 'idle',
          draft: form?.dataset.draft ?? 'none',
          stored: Object.keys(localStorage).filter((key) => key.startsWith('formwire')),
        };
      })
      .toMatchObject(expected);
  /** Waits for a step that must replace or morph the form. */
  page.rendering = async (step) => {
    await page.evaluate(
      `document.querySelector('#order').insertAdjacentHTML('beforeend', '<ins id=old></ins>')`,
    );
    await step();
    await page
      .until(`!document.querySelector('#old') && !!document.querySelector('#order')`)
      .toBe(true);
  };
  await page.goto(server.url + path);
  return page;
}

/**
 * Opens the order's page, or the one at `start`. A title that begins with "bad" is refused. `site.hold()`
 * delays the next answer until its result is called, and `site.answer` takes the place of the usual one.
 */
export async function openOrder({
  scripts,
  main = '',
  head = '',
  body = '',
  form = '',
  extra,
  around = (html) => html,
  refusal = (site, html) => [422, site.layout(html)],
  start = EDIT,
  next = '/orders/1',
}) {
  let lastId = 8;
  let held;
  const site = {
    order: {
      title: 'Tea',
      note: 'Green',
      lines: [
        { id: '7', sku: 'A' },
        { id: '8', sku: 'B' },
      ],
    },
    posts: [],
    form: (order = site.order, error = '') => orderForm(order, error, form, extra),
    layout: (html, heading = 'Edit') => `<!doctype html><html><head><title>Orders</title>${head}
      ${[...scripts, 'main'].map((name) => `<script src=/${name}.js></script>`).join('')}</head>
      <body ${body}><main><h1>${heading}</h1><a id=away href=/about>About</a> <a id=edit href=${EDIT}>Edit</a>
      ${around(html)}</main></body></html>`,
    hold() {
      let release;
      held = new Promise((resolve) => (release = resolve));
      return release;
    },
    save({ title, note, lines = [] }) {
      site.order = {
        title,
        note,
        lines: lines.map(({ id, sku }) => ({ id: id ?? `${++lastId}`, sku })),
      };
    },
  };

  async function answer(request) {
    const [path] = request.url.split('?');
    const script = path === '/main.js' ? main : SCRIPTS[path];
    if (script !== undefined) return [200, script, { 'content-type': 'text/javascript' }];
    if (request.method === 'GET') {
      if (path === '/login')
        return [200, site.layout('<form><input type=password name=p></form>', 'Login')];
      return [200, path === EDIT ? site.layout(site.form()) : site.layout('', path)];
    }
    const text = await readText(request);
    site.posts.push(decodeURIComponent(text));
    await held;
    const sent = toObject(text);
    if (site.answer) return site.answer(sent, request);
    if (sent.title.startsWith('bad')) return refusal(site, site.form(sent, 'Not this title'));
    site.save(sent);
    return [303, '', { location: next }];
  }

  site.page = await visit(async (request, response) => {
    const [status, html, headers] = await answer(request);
    // Half an answer comes first, as Chromium sends again what a kept connection has dropped.
    if (!status) {
      response.writeHead(200, { 'content-type': 'text/html', 'content-length': 99 });
      return response.write('<', () => response.socket.destroy());
    }
    response.writeHead(status, { 'content-type': 'text/html', ...headers }).end(html);
  }, start);
  site.site = site;
  site.sent = (count) => expect.poll(() => site.posts.length, { timeout: PATIENCE_MS }).toBe(count);
  return site;
}
