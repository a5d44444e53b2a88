// Opens pages that use real packages in Chromium. A page's `mount(stage)` renders one form, and
// resolves to `{ state, shown }`: what the application holds, and what the user sees.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { compile } from 'svelte/compiler';
import { afterAll, expect, onTestFinished } from 'vitest';
import { launchChromium } from '../support/chromium.js';

const here = fileURLToPath(new URL('.', import.meta.url));
const browser = await launchChromium();
afterAll(() => browser.close());

const svelte = {
  name: 'svelte',
  setup: (bundler) =>
    bundler.onLoad({ filter: /\.svelte$/ }, ({ path }) => ({
      contents: compile(readFileSync(path, 'utf8'), { filename: path }).js.code,
    })),
};

const bundles = new Map();

/** The files of a script, in whose page all of formwire is global. */
export async function bundleSource(source) {
  const contents = `
    import * as core from '../../src/index.ts';
    import { connect } from '../../src/connect/index.ts';
    import * as presets from '../../src/presets/index.ts';
    import * as rows from '../../src/rows/index.ts';
    import * as submit from '../../src/submit/index.ts';
    import * as state from '../../src/state/index.ts';
    Object.assign(window, core, presets, rows, submit, state, { connect });
    ${source}`;
  const options = {
    stdin: { contents, resolveDir: here },
    bundle: true,
    write: false,
    outdir: 'out',
    plugins: [svelte],
    loader: { '.webp': 'dataurl', '.png': 'dataurl' },
    define: { 'process.env.NODE_ENV': '"production"' },
  };
  if (!bundles.has(source)) bundles.set(source, build(options));
  return (await bundles.get(source)).outputFiles;
}

/** A page in which an error, or a request that no later route answers, fails the test. */
export async function newPage() {
  const page = await browser.newPage({ timezoneId: 'America/New_York' });
  page.faults = [];
  page.on('pageerror', (error) => page.faults.push(error.stack || error.message));
  await page.route('**', (route) => (page.faults.push(route.request().url()), route.abort()));
  onTestFinished(async () => {
    await page.close();
    expect(page.faults).toEqual([]);
  });
  return page;
}

/** Opens a page, in which `form` and `app` are globals. */
export async function open(name, ...args) {
  const page = await newPage();
  // The page has an address, and so a storage and a history, but nothing is fetched.
  const blank = { contentType: 'text/html', body: '<!doctype html><div id=stage></div>' };
  await page.route('**', (route) =>
    route.request().isNavigationRequest() ? route.fulfill(blank) : route.fallback(),
  );
  await page.goto('http://localhost/');
  await start(page, name, ...args);
  return page;
}

/** Starts the application in a page that has just been loaded. */
export async function start(page, name, ...args) {
  const source = `import { mount } from './pages/${name}.js'; window.mount = mount;`;
  for (const { path, text } of await bundleSource(source)) {
    await (path.endsWith('.css')
      ? page.addStyleTag({ content: text })
      : page.addScriptTag({ content: text }));
  }
  await page.evaluate(async (args) => {
    window.app = await window.mount(document.getElementById('stage'), ...args);
    window.form = document.forms[0];
  }, args);
}

/** What the application holds, what the page shows, and what the browser itself would send. */
export function look(page) {
  return page.evaluate(async () => {
    // Whatever the page would still do after a call has returned counts too.
    await new Promise((resolve) => setTimeout(resolve, 150));
    const { app, form } = window;
    const sent = [...new FormData(form)].map((entry) => entry.join('=')).join(' ');
    return JSON.parse(JSON.stringify({ state: app.state(), shown: app.shown(), sent }));
  });
}

/** Writes data by `call`, with `options` given as source text, and looks at the page. */
export async function write(page, data, options = '{}', call = 'fill') {
  const report = await page.evaluate(`(async () => {
    const { changed, ...report } = await ${call}(form, ${JSON.stringify(data)}, ${options});
    return report;
  })()`);
  return { report, ...(await look(page)) };
}

export const PATIENT = { timeout: 20_000 };

/** Waits until an expression, given as source text, matches in a page. */
export const holds = (page, source) => expect.poll(() => page.evaluate(source), PATIENT);

export const CLEAN = { unplaced: [], rejected: [], altered: [] };

/** A report in which just these names are rejected, each with a pointer to `bridge` and to presets. */
export const needPresets = (...names) => ({
  ...CLEAN,
  rejected: names.map((name) =>
    expect.objectContaining({ name, reason: expect.stringMatching(/bridge.*formwire\/presets/) }),
  ),
});
