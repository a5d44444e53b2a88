// Whole pages in Chromium, served on loopback, for tests that click, type, reload and navigate.
import { text } from 'node:stream/consumers';
import { build } from 'esbuild';
import { afterAll, expect, onTestFinished } from 'vitest';
import { launchChromium } from './chromium.js';
import { listen } from './server.js';

/** `globals` is a module whose exports each page has as globals. Returns `open`. */
export async function livePages(globals) {
  const { outputFiles } = await build({
    stdin: { contents: globals, resolveDir: '.' },
    bundle: true,
    write: false,
    globalName: 'exported',
    footer: { js: 'Object.assign(window, exported);' },
  });
  const browser = await launchChromium();
  afterAll(() => browser.close());

  /**
   * Opens `html`, whose `script` runs at each load with `form` as a global. `answer(request)` gives
   * `[status, json, headers]` for each POST, and `posts` collects their bodies.
   */
  return async function open(html, script, answer = () => [200, {}], path = '/') {
    const posts = [];
    const server = await listen(async (request, response) => {
      if (request.method === 'GET' && request.url !== '/next') {
        const isScript = request.url === '/lib.js';
        response.setHeader(
          'content-type',
          `text/${isScript ? 'javascript' : 'html'}; charset=utf-8`,
        );
        const page = `<!doctype html>${html}<script src=/lib.js></script>
          <script>var form = document.forms[0], log = []; ${script}</script>`;
        return response.end(isScript ? outputFiles[0].text : page);
      }
      if (request.method !== 'GET') posts.push(await text(request));
      const [status, json, headers] = await answer(request);
      response
        .writeHead(status, { 'content-type': 'application/json', ...headers })
        .end(JSON.stringify(json));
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
    await page.goto(server.url + path);
    const poll = (source, at = page) => expect.poll(() => at.evaluate(source), { timeout: 10_000 });
    return { page, context, posts, errors, poll };
  };
}
