// Whole pages in Chromium, served on loopback, for tests that click, type, reload and navigate.
import { text } from 'node:stream/consumers';
import { build } from 'esbuild';
import { afterAll, expect, onTestFinished } from 'vitest';
import { launchChromium } from './chromium.js';
import { listen } from './server.js';

/**
 * `globals` is a module whose exports each page has as globals. Returns `open`. With `tab: 'shared'`
 * all pages open in one tab, which is much quicker, each with an origin of its own.
 */
export async function livePages(globals, { tab = 'own', pageCache } = {}) {
  const { outputFiles } = await build({
    stdin: { contents: globals, resolveDir: '.' },
    bundle: true,
    write: false,
    globalName: 'exported',
    footer: { js: 'Object.assign(window, exported);' },
  });
  const browser = await launchChromium({ pageCache });
  afterAll(() => browser.close());
  const shared = tab === 'shared' && (await (await browser.newContext()).newPage());
  const session = shared && (await shared.context().newCDPSession(shared));

  /**
   * Opens `html`, whose `script` runs at each load with `form` as a global. `answer(request)` gives
   * `[status, json, headers]` for each POST, and `posts` collects their bodies. To answer with
   * something else, it writes to its second argument, the response. It also answers under `/next`.
   */
  return async function open(html, script, answer = () => [200, {}], path = '/') {
    const posts = [];
    const server = await listen(async (request, response) => {
      if (request.method === 'GET' && !request.url.startsWith('/next')) {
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
      const answered = await answer(request, response);
      if (!answered) return;
      const [status, json, headers] = answered;
      response
        .writeHead(status, { 'content-type': 'application/json', ...headers })
        .end(JSON.stringify(json));
    });
    const context = shared ? shared.context() : await browser.newContext();
    const errors = [];
    const onError = (error) => errors.push(error.error().message);
    context.on('weberror', onError);
    onTestFinished(async () => {
      context.off('weberror', onError);
      if (!shared) await context.close();
      server.close();
      expect(errors).toEqual([]);
    });
    const page = shared || (await context.newPage());
    // An earlier test may have had this port.
    if (shared)
      await session.send('Storage.clearDataForOrigin', {
        origin: server.url,
        storageTypes: 'local_storage',
      });
    await page.goto(server.url + path);
    const poll = (source, at = page) => expect.poll(() => at.evaluate(source), { timeout: 10_000 });
    return { page, context, posts, errors, poll };
  };
}
