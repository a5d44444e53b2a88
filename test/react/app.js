// Bundles an application as its developer would, and opens it in Chromium.
import { text as readText } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { afterAll, expect, onTestFinished } from 'vitest';
import { launchChromium } from '../support/chromium.js';
import { listen } from '../support/server.js';

export const here = fileURLToPath(new URL('.', import.meta.url));
const browser = await launchChromium();
afterAll(() => browser.close());

export const VERSIONS = [18, 19];
const PATIENCE_MS = 15_000;

/** Strict Mode and React's warnings are only in its development build. */
export async function bundle(contents, { react = 19, mode = 'development', ...options } = {}) {
  const modules = `${here}${react === 18 ? '18/' : ''}node_modules`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: here, loader: 'tsx' },
    alias: {
      react: `${modules}/react`,
      'react-dom': `${modules}/react-dom`,
      ...Object.fromEntries(
        ['connect', 'react', 'schema'].map((name) => [
          `formwire/${name}`,
          `${here}../../src/${name}/index.ts`,
        ]),
      ),
    },
    define: {
      'process.env.NODE_ENV': JSON.stringify(mode),
      __VUE_OPTIONS_API__: 'true',
      __VUE_PROD_DEVTOOLS__: 'false',
      __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'false',
    },
    jsx: 'automatic',
    bundle: true,
    write: false,
    logLevel: 'error',
    ...options,
  });
  return outputFiles[0].text;
}

/**
 * Opens a page whose script is `source`. `api` answers each request under `/api/` with `{ status, json }`.
 * An error or a warning in the console fails the test, unless the test takes it out of `page.logged`.
 */
export async function open(source, { api, html = '', path = '/', ...options } = {}) {
  const script = await bundle(source, options);
  const server = await listen(async (request, response) => {
    if (request.url.startsWith('/api/')) {
      const { status = 200, json } = await api(request, () => readText(request).then(JSON.parse));
      return response
        .writeHead(status, { 'content-type': 'application/json' })
        .end(JSON.stringify(json));
    }
    const isScript = request.url === '/app.js';
    response.setHeader('content-type', `text/${isScript ? 'javascript' : 'html'}; charset=utf-8`);
    response.end(
      isScript ? script : `<!doctype html><div id=app>${html}</div><script src=/app.js></script>`,
    );
  });
  const context = await browser.newContext();
  const page = await context.newPage();
  Object.assign(page, { logged: [], asked: [], agrees: true });
  page.on('pageerror', (error) => page.logged.push(error.stack));
  page.on('console', (message) => {
    const isOfPage =
      /warn|error/.test(message.type()) && !/^Failed to load resource/.test(message.text());
    if (isOfPage) page.logged.push(message.text());
  });
  page.on('dialog', (dialog) => {
    page.asked.push(dialog.type());
    return page.agrees ? dialog.accept() : dialog.dismiss();
  });
  onTestFinished(async () => {
    await context.close();
    server.close();
    expect(page.logged).toEqual([]);
  });
  page.setDefaultTimeout(PATIENCE_MS);
  page.until = (source) =>
    expect.poll(() => page.evaluate(source).catch(String), { timeout: PATIENCE_MS });
  page.field = (name) => page.locator(`[name="${name}"]`);
  page.press = (text, at = 0) =>
    page.getByRole('button', { name: text, exact: true }).nth(at).click();
  /** Waits until the form would send just this, with its brackets unescaped. */
  page.holds = (text) =>
    page
      .until(`[...new FormData(document.forms[0])].map((entry) => entry.join('=')).join(' ')`)
      .toBe(text);
  await page.goto(server.url + path);
  return page;
}
