// The manual's recipes for React, Vue and Svelte, and React's form actions.
import { text as readText } from 'node:stream/consumers';
import { compile } from 'svelte/compiler';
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

const APPS = {
  React: `${sampleOf('React')} ${REACT}
    const options = { draft: true };
    render(() => {
      const [ref, state] = useConnection(options);
      return h('form', { ref, id: 'order', method: 'post', action: '/orders/1' }, ...fields(state?.dirty ? 'Save' : 'Saved'));
    });`,
  Vue: `${sampleOf('Vue')} import { createApp, h, ref } from 'vue';
    const app = createApp({
      setup() {
        const form = ref(null);
        const { state } = useConnection(form, { draft: true });
        return () => h('form', { ref: form, id: 'order', method: 'post', action: '/orders/1' }, [
          h('input', { id: 'title', name: 'title' }),
          h('button', { id: 'save' }, state.value?.dirty ? 'Save' : 'Saved'),
        ]);
      },
    });
    app.mount('#app');
    export const unmount = () => app.unmount();`,
  Svelte: `${compile(sampleOf('Svelte'), { name: 'Order' }).js.code.replace('export default', '')}
    import { mount, unmount as remove } from 'svelte';
    const app = mount(Order, { target: document.getElementById('app') });
    export const unmount = () => remove(app);`,
};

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

test.each(Object.keys(APPS))(
  '%s renders the state, restores a draft, sends once and stops',
  async (name) => {
    expect(sampleOf(name).split('\n').filter(Boolean).length).toBeLessThanOrEqual(10);
    const { page, posts } = await openApp(APPS[name]);
    const label = () => page.until(`document.querySelector('#save')?.textContent`);
    await label().toBe('Saved');
    await page.fill('#title', 'Mine');
    await label().toBe('Save');
    await page.reload();
    await page.shows({ title: 'Mine', draft: 'restored' });
    await label().toBe('Save');
    await page.click('#save');
    await label().toBe('Saved');
    await page.shows({ status: 'done', stored: [] });
    expect(posts).toEqual(['title=Mine']);
    await page.evaluate('var form = document.forms[0]; unmount()');
    await page.until('form.dataset.state').toBe(undefined);
  },
);

describe("React's form actions", () => {
  test('with connect, a failure keeps the values and the draft, and a save ends the draft', async () => {
    const site = await openApp(`${sampleOf('React')} ${REACT}
      ${sampleOf('Form actions').replace(/^import.*/, '')}
      const options = { send: false, draft: true };
      addEventListener('reset', () => (window.resets = (window.resets ?? 0) + 1));
      render(() => {
        const [ref, , order] = useConnection(options);
        return h('form', { ref, id: 'order', action: actionFor(order) }, ...fields('Save'));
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
