// React's form actions.
import { text as readText } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { sampleOf } from './recipes.js';
import { bundle, visit } from './site.js';

const KEY = 'formwire:/#order';
const REACT = `import { createElement as h, StrictMode, useEffect, useRef } from 'react';
  import { createRoot } from 'react-dom/client';
  const root = createRoot(document.getElementById('app'));
  export const unmount = () => root.unmount();
  const fields = (label) => [
    h('input', { id: 'title', name: 'title', defaultValue: '' }),
    h('p', { 'data-error-for': 'title' }),
    h('button', { id: 'save' }, label),
  ];
  const render = (App) => root.render(h(StrictMode, null, h(App)));`;

/** Strict Mode runs effects twice only in React's development build. */
async function openApp(source) {
  const script = await bundle(source, { define: { 'process.env.NODE_ENV': '"development"' } });
  const site = { posts: [], status: 200 };
  site.page = await visit(async (request, response) => {
    if (request.method === 'POST') {
      site.posts.push(await readText(request));
      const body = site.status === 422 ? { errors: { title: ['Taken'] } } : {};
      return response
        .writeHead(site.status, { 'content-type': 'application/json' })
        .end(JSON.stringify(body));
    }
    const isScript = request.url === '/app.js';
    response.setHeader('content-type', isScript ? 'text/javascript' : 'text/html');
    response.end(
      isScript ? script : '<!doctype html><div id=app></div><script src=/app.js></script>',
    );
  }, '/');
  return site;
}

describe("React's form actions", () => {
  test('with connect, a failure keeps the values and the draft, and a save ends the draft', async () => {
    const site = await openApp(`import { useConnection } from 'formwire/react'; ${REACT}
      ${sampleOf('Form actions', 'react').replace(/^import.*/, '')}
      const options = { send: false, draft: true };
      addEventListener('reset', () => (window.resets = (window.resets ?? 0) + 1));
      render(() => {
        const order = useConnection(options);
        return h('form', { ref: order.ref, id: 'order', action: actionFor(order) }, ...fields('Save'));
      });`);
    const { page } = site;
    await page.fill('#title', 'Mine');
    const unsaved = { title: 'Mine', dirty: true, stored: [KEY] };
    for (const [at, [status, expected]] of [
      [500, { ...unsaved, status: 'failed' }],
      [422, { ...unsaved, status: 'invalid', error: 'Taken' }],
      [200, { title: 'Mine', dirty: false, stored: [], status: 'done', error: '' }],
    ].entries()) {
      site.status = status;
      await page.click('#save');
      await page.until('window.resets').toBe(at + 1);
      await page.shows(expected);
    }
    expect(site.posts).toHaveLength(3);
  });

  test.each([
    [
      'persist',
      `import { persist } from 'formwire/state'; const start = (form) => persist(form).stop;`,
      '',
    ],
    ['auto', `import '../../src/auto/index.ts'; const start = () => {};`, 'Mine'],
  ])('with %s, the draft outlives the reset after a failure', async (_, source, title) => {
    const { page } = await openApp(`${source} ${REACT}
      addEventListener('reset', () => (window.wasReset = true));
      render(() => {
        const ref = useRef();
        useEffect(() => start(ref.current), []);
        const action = () => fetch('/orders/1', { method: 'POST' });
        return h('form', { ref, id: 'order', action, 'data-formwire': 'draft native' }, ...fields('Save'));
      });`);
    await page.fill('#title', 'Mine');
    await page.click('#save');
    await page.until('window.wasReset').toBe(true);
    await page.click('#title');
    await page.shows({ title });
    await page.reload();
    await page.shows({ title: 'Mine', stored: [KEY] });
  });
});
