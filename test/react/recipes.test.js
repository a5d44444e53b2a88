// The manual's recipes, each with the library that it names.
import { compile } from 'svelte/compiler';
import { describe, expect, test } from 'vitest';
import { compileScript, parse } from 'vue/compiler-sfc';
import { sampleOf } from '../libraries/recipes.js';
import { open, VERSIONS } from './app.js';

const RECORD = JSON.stringify({
  id: '7',
  title: 'Tea',
  lines: [1, 2, 3].map((id) => ({ id: `${id}`, sku: `s${id}`, qty: id })),
});
const MOUNT = `import { createRoot } from 'react-dom/client'; import { StrictMode } from 'react';
  const mount = (element) => createRoot(app).render(<StrictMode>{element}</StrictMode>);`;

test.each(VERSIONS)('the first sample saves a new row once, in React %i', async (react) => {
  const saves = [];
  async function api(_, body) {
    const order = await body();
    saves.push(order.lines.map(({ id = 'new', qty }) => `${id}:${qty}`).join());
    return {
      json: { ...order, id: '7', lines: order.lines.map((line) => ({ id: '9', ...line })) },
    };
  }
  const page = await open(
    `${sampleOf('React', 'react')} ${MOUNT} mount(<Editor record={${RECORD}} />)`,
    { api, react },
  );
  await page.press('Remove');
  await page.press('Add');
  await page.press('Save');
  await page.until('document.forms[0].dataset.state').toBe('done');
  await page.field('lines[2][qty]').fill('5');
  await page.press('Save');
  await expect.poll(() => saves).toEqual(['2:2,3:3,new:1', '2:2,3:3,9:5']);
});

const vueApp = compileScript(parse(sampleOf('Vue')).descriptor, {
  id: 'order',
  inlineTemplate: true,
  genDefaultAs: 'Order',
});

test.each([
  [
    'Vue',
    `${vueApp.content}; import { createApp } from 'vue'; createApp(Order, { record: ${RECORD} }).mount('#app');`,
  ],
  [
    'Svelte',
    `${compile(sampleOf('Svelte'), { name: 'Order' }).js.code.replace('export default', '')}
    import { mount } from 'svelte'; mount(Order, { target: app, props: { record: ${RECORD} } });`,
  ],
])('a list in %s keeps its ids through a draft, and is sent', async (_, source) => {
  let saves = 0;
  const page = await open(source, { api: () => (saves++, { json: {} }) });
  await page.press('Remove');
  await page.field('lines[2][sku]').waitFor({ state: 'detached' });
  await page.press('Add');
  await page.field('lines[2][sku]').fill('new');
  await page.reload();
  await page.holds(
    'lines[0][id]=2 lines[0][sku]=s2 lines[1][id]=3 lines[1][sku]=s3 lines[2][id]= lines[2][sku]=new',
  );
  await page.press('Save');
  await page.until('[document.forms[0].dataset.state, localStorage.length]').toEqual(['done', 0]);
  expect(saves).toBe(1);
});

describe.each([
  [
    'React Router',
    `${sampleOf('React Router', 'react')} ${MOUNT}
    import { createBrowserRouter, Link, RouterProvider, useNavigate } from 'react-router';
    function Edit() {
      const navigate = useNavigate();
      const { ref } = useWarningConnection({ send() {}, onSuccess: () => navigate('/') });
      return <form ref={ref}><input name="title" /><Link to="/">Home</Link><button>Save</button></form>;
    }
    const routes = [{ path: '/', element: <Link to="/edit">Edit</Link> }, { path: '/edit', element: <Edit /> }];
    mount(<RouterProvider router={createBrowserRouter(routes)} />);`,
  ],
  [
    'Vue Router',
    `${sampleOf('Vue Router')}
    import { connect } from 'formwire/connect';
    import { createApp, h, onMounted, onUnmounted, ref } from 'vue';
    import { createRouter, createWebHistory, RouterLink, RouterView } from 'vue-router';
    const link = (to, text) => h(RouterLink, { to }, () => text);
    function setup() {
      const form = ref();
      let order;
      onMounted(() => (order = connect(form.value, { warn: 'unload', send() {}, onSuccess: () => router.push('/') })));
      onUnmounted(() => order.stop());
      useLeaveWarning(() => order);
      return () => h('form', { ref: form }, [h('input', { name: 'title' }), link('/', 'Home'), h('button', 'Save')]);
    }
    const routes = [{ path: '/', component: { render: () => link('/edit', 'Edit') } }, { path: '/edit', component: { setup } }];
    const router = createRouter({ history: createWebHistory(), routes });
    createApp({ render: () => h(RouterView) }).use(router).mount('#app');`,
  ],
])('the leave warning under %s', (_, source) => {
  async function edit() {
    const page = await open(source);
    await page.getByText('Edit').click();
    await page.field('title').fill('Mine');
    await page.until(`document.forms[0].hasAttribute('data-dirty')`).toBe(true);
    const isAt = () => page.until(`[location.pathname, document.forms[0]?.title.value]`);
    return { page, isAt };
  }

  test('keeps the form at Cancel, for a link, Back and a reload, and asks once to leave', async () => {
    const { page, isAt } = await edit();
    page.agrees = false;
    const steps = [
      () => page.getByText('Home').click(),
      () => page.evaluate('history.back()'),
      () => page.evaluate('location.reload()'),
    ];
    for (const [at, step] of steps.entries()) {
      await step();
      await expect.poll(() => page.asked.length).toBe(at + 1);
      await isAt().toEqual(['/edit', 'Mine']);
    }
    page.agrees = true;
    await page.getByText('Home').click();
    await isAt().toEqual(['/', undefined]);
    expect(page.asked).toEqual(['confirm', 'confirm', 'beforeunload', 'confirm']);
  });

  test('does not ask after a save', async () => {
    const { page, isAt } = await edit();
    await page.press('Save');
    await isAt().toEqual(['/', undefined]);
    expect(page.asked).toEqual([]);
  });
});

describe("Material UI's TextField", () => {
  const openForm = (options) =>
    open(`${sampleOf("A component library's fields", 'react')} ${MOUNT}
      import { useConnection } from 'formwire/react';
      import { z } from 'zod';
      const text = z.string().min(2, 'Too short.');
      addEventListener('invalid', () => (window.bubbles = true), true);
      function App() {
        const { ref, state } = useConnection({
          schema: z.object({ first: text, last: text, plain: z.string().max(1, 'Too long.') }),
          record: { first: 'Ada', last: 'Byron' },
          send: () => Promise.reject({ errors: { last: ['Taken.'] } }),
          ...${JSON.stringify(options)},
        });
        return <form ref={ref}>
          <Field name="first" state={state} /><Field name="last" state={state} /><input name="plain" /><button>Save</button>
        </form>;
      }
      mount(<App />);`);
  const messages = (page) =>
    page.until(`document.forms[0].innerText.match(/Too \\w+|Taken/g)?.join() ?? ''`);

  test.each([{ validateOn: 'blur' }, { autosave: { delay: 50 } }])(
    'shows a message once, with %j',
    async (options) => {
      const page = await openForm(options);
      await page.holds('first=Ada last=Byron plain=');
      for (const [name, text] of Object.entries({ first: 'A', last: 'B', plain: 'xx' }))
        await page.field(name).fill(text);
      await page.keyboard.press('Tab');
      await messages(page).toBe('Too short,Too short,Too long');
      // The plain input has formwire's own.
      expect(await page.locator('.formwire-error').allTextContents()).toEqual(['Too long.']);
      await page.field('first').fill('Ada');
      await messages(page).toBe('Too short,Too long');
      await page.until('document.forms[0].first.ariaInvalid').toBe('false');
    },
  );

  test("shows a server's message with no bubble, and gets the focus", async () => {
    const page = await openForm({});
    await page.holds('first=Ada last=Byron plain=');
    for (let turn = 0; turn < 2; turn++) {
      await page.press('Save');
      await messages(page).toBe('Taken');
      await page
        .until('[document.activeElement.name, window.bubbles]')
        .toEqual(['last', undefined]);
    }
  });
});
