// A framework's pages in Chromium, in a zone that is not the server's. What they post to /save
// reaches the framework.
import { buffer } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { launchChromium } from '../support/chromium.js';
import { listen } from '../support/server.js';
import { SITES } from './sites.js';

const browser = await launchChromium();
afterAll(() => browser.close());

const contents = `
  import * as core from '../../src/index.ts';
  import * as presets from '../../src/presets/index.ts';
  import * as submit from '../../src/submit/index.ts';
  import * as rows from '../../src/rows/index.ts';
  Object.assign(window, core, presets, submit, rows, { form: document.forms[0] });`;
const { outputFiles } = await build({
  stdin: { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) },
  bundle: true,
  write: false,
});

/** Runs a framework for the tests of the enclosing `describe`. */
export function useSite(name) {
  let framework, server;
  const site = {
    save: (request) => framework.save(request),

    /** Opens the `blank` or the `filled` form, or that with `rows`, with `record` as a global. */
    async open(which) {
      const page = await browser.newPage({ timezoneId: 'America/New_York' });
      onTestFinished(() => page.close());
      await page.goto(`${server.url}/${which}`);
      await page.addScriptTag({ content: outputFiles[0].text });
      await page.evaluate((record) => (window.record = record), site.record);
      return page;
    },
  };

  beforeAll(async () => {
    framework = await SITES[name]();
    const pages = await framework.pages();
    site.record = pages.record;
    server = await listen(async (request, response) => {
      const { method, url, headers } = request;
      if (url !== '/save') {
        response.setHeader('content-type', 'text/html; charset=utf-8');
        return response.end(`<!doctype html>${pages[url.slice(1)] ?? ''}`);
      }
      const body = await buffer(request);
      const answer = await framework
        .save({ method, type: headers['content-type'], body })
        .catch((error) => ({ failure: error.message }));
      site.lastAnswer = answer;
      response.writeHead(answer.errors ? 422 : 200, {
        'content-type': 'text/plain; charset=utf-8',
      });
      response.end(JSON.stringify(answer.errors ?? answer));
    });
  });
  afterAll(() => {
    server?.close();
    framework?.stop();
  });
  return site;
}

/** Has the browser itself validate and submit the form, and resolves to the framework's answer. */
export async function realSubmission(page) {
  const [response] = await Promise.all([
    page.waitForResponse('**/save', { timeout: 10_000 }),
    page.evaluate('form.requestSubmit()'),
  ]);
  return response.json();
}
