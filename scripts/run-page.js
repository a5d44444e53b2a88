// Runs a module in a real browser with no driver: the page posts its result back.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { build } from 'esbuild';
import { launch } from './browsers.js';

const PAGE = `<!doctype html><meta charset="utf-8"><title>formwire</title><body>
<script type="module">
  const post = (outcome) => fetch('/result', { method: 'POST', body: JSON.stringify(outcome) });
  import('/page.js')
    .then((page) => page.default())
    .then((value) => post({ value }), (error) => post({ error: error + '\\n' + error.stack }));
</script>`;

// Cross-origin isolation gives performance.now() its finest resolution.
export const ISOLATED = {
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-embedder-policy': 'require-corp',
};

/**
 * Bundles `entry`, calls its default export in `engine`, and resolves to what that returns.
 * `handle(request, response)` answers the page's other requests; `query` is its query string.
 */
export async function runPage({ engine, entry, handle, query = '', timeout = 600_000 }) {
  const bundle = await build({ entryPoints: [entry], bundle: true, format: 'esm', write: false });
  const server = createServer();
  let timer;
  const outcome = new Promise((resolve) => {
    timer = setTimeout(resolve, timeout, { error: `no result after ${timeout} ms` });
    server.on('request', async (request, response) => {
      const send = (type, body) =>
        response.writeHead(200, { 'content-type': type, ...ISOLATED }).end(body);
      const [path] = request.url.split('?');
      if (path === '/') send('text/html', PAGE);
      else if (path === '/page.js') send('text/javascript', bundle.outputFiles[0].contents);
      else if (path === '/result') resolve(await json(request).finally(() => response.end()));
      else if (handle && path !== '/favicon.ico') handle(request, response);
      else response.writeHead(404).end();
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  let browser;
  try {
    browser = launch(engine, `http://127.0.0.1:${server.address().port}/?${query}`);
    const crash = browser.exited.then((log) => ({ error: `the browser exited\n${log}` }));
    const { value, error } = await Promise.race([outcome, crash]);
    if (error) throw new Error(`${engine}: ${error}`);
    return value;
  } finally {
    clearTimeout(timer);
    await browser?.close();
    server.closeAllConnections();
    server.close();
  }
}
