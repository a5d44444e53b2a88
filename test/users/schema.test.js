// One schema in a real page and in a real server.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readForm } from '../../src/node/index.ts';
import { formSchema } from '../../src/schema/index.ts';
import { filledForm, schemaOf } from '../schema/generated.js';
import { LIBRARIES } from '../schema/libraries.js';
import { order, Order } from '../schema/order.js';
import { livePages } from '../support/live-pages.js';
import { box, number, text } from '../support/markup.js';

const open = await livePages(`
  export { serialize } from './src/index.ts';
  export { connect } from './src/connect/index.ts';
  export * from './src/schema/index.ts';
  export * from './src/submit/index.ts';
  export { schemaOf } from './test/schema/generated.js';
  export { LIBRARIES } from './test/schema/libraries.js';
  export { Order } from './test/schema/order.js';
  export { createElement as h, useActionState } from 'react';
  export { createRoot } from 'react-dom/client';
`);

const ENCTYPES = ['application/x-www-form-urlencoded', 'multipart/form-data'];

/** Opens a page whose server gives each body to `handle`, which returns its answer. */
async function openWithServer(html, script, handle) {
  const opened = await open(html, script, async ({ headers }) => {
    const body = await readForm(new Blob([opened.posts.at(-1)]).stream(), { headers });
    return Promise.resolve(handle(body)).finally(body.cleanup);
  });
  return opened;
}

test('a value in a form, really submitted, parses to itself in the page and on the server', async () => {
  let receive;
  const { page, context } = await openWithServer(
    '<form method=post target=answer novalidate></form><iframe name=answer></iframe>',
    '',
    (body) => (receive(body), [200, {}]),
  );
  const session = await context.newCDPSession(page);
  await session.send('Emulation.setTimezoneOverride', { timezoneId: 'Pacific/Chatham' });

  await fc.assert(
    fc.asyncProperty(filledForm, async ({ library, spec, value, html }) => {
      const inPage = await page.evaluate(
        ({ library, spec, html }) => {
          const { form, formSchema, schemaOf, serialize, LIBRARIES } = window;
          const s = LIBRARIES[library];
          form.innerHTML = html;
          return formSchema(s.root(schemaOf(spec, s))).parse(serialize(form, { format: 'object' }));
        },
        { library, spec, html },
      );
      expect(inPage).toEqual({ value });

      const s = LIBRARIES[library];
      const schema = formSchema(s.root(schemaOf(spec, s)));
      for (const enctype of ENCTYPES) {
        const received = new Promise((resolve) => (receive = resolve));
        await page.evaluate(`new Promise((resolve) => {
          document.querySelector('iframe').onload = () => resolve();
          form.enctype = '${enctype}';
          form.requestSubmit();
        })`);
        expect(await schema.parse(await received)).toEqual({ value });
      }
    }),
    { seed: 23, numRuns: 60 },
  );
}, 180_000);

describe('one schema file', () => {
  const slot = (name) => `<p data-error-for="${name}"></p>`;
  const rows = (keys) =>
    keys
      .map(
        (key, at) =>
          `<div data-row>${number(`lines[${key}][qty]`, `${at + 1}`)}${slot(`lines[${key}][qty]`)}</div>`,
      )
      .join('');
  const declared = (keys) => `<fieldset name=lines data-rows>${rows(keys)}</fieldset>`;
  const pageOf = (lines, enctype = ENCTYPES[0]) => `<form method=post enctype="${enctype}">
    ${text('zip', '00123')}${box('gift')}${number('tip', '')}<input type=file name=photo>
    ${lines}${slot('lines')}
    ${['', 'a', 'b'].map((value) => text('emails[]', value) + slot('emails[]')).join('')}
    <button>Save</button></form>`;
  const INVALID = "[...form.querySelectorAll('[aria-invalid=true]')].map((each) => each.value)";
  const VALUE = {
    zip: '00123',
    gift: false,
    lines: [{ qty: 1 }, { qty: 2 }, { qty: 3 }],
    emails: ['a', 'b'],
  };

  // The server knows more than the page: one line is sold out, and one email is taken.
  const OnServer = formSchema(
    order.superRefine(({ lines, emails }, context) => {
      const soldOut = lines.findIndex(({ qty }) => qty === 2);
      context.addIssue({ message: 'Sold out', path: ['lines', soldOut, 'qty'] });
      context.addIssue({ message: 'Taken', path: ['emails', emails.indexOf('b')] });
    }),
  );
  const issuesOf = async (body) => (await OnServer.parse(body)).issues;

  const LISTS = [
    ['a declared list with gaps', declared([7, 2, 40])],
    ['a declared list that was reordered', declared([2, 0, 1])],
    ['a declared list with words for keys', declared(['new', 1, 'x'])],
    ['rows with no keys', rows(['', '', ''])],
    ['a list with gaps that is not declared', rows([1, 5, 1700000000000])],
  ];

  describe.each(LISTS)('%s', (_, lines) => {
    test('the page shows its issue, and then gets what the server gets', async () => {
      let onServer;
      const { page, poll } = await openWithServer(
        pageOf(lines),
        'handleSubmit(form, (data) => submit(form).then(() => log.push(data)), { schema: Order })',
        async (body) => [200, (onServer = await Order.parse(body))],
      );
      const second = page.locator('[name^=lines][type=number]').nth(1);
      await second.fill('0');
      await page.click('button');
      await poll(INVALID).toEqual(['0']);
      await second.fill('2');
      await page.click('button');
      await poll('log').toEqual([VALUE]);
      expect(onServer).toEqual({ value: VALUE });
    });

    test.each([
      [ENCTYPES[0], (issues) => issues],
      [ENCTYPES[1], (issues) => ({ issues })],
    ])('the server’s issues land on their fields: %s', async (enctype, wrap) => {
      const { page, poll } = await openWithServer(
        pageOf(lines, enctype),
        'connect(form, { schema: Order })',
        async (body) => [422, wrap(await issuesOf(body))],
      );
      await page.click('button');
      await poll(INVALID).toEqual(['2', 'b']);
    });

    test('inputPath places the issues of a server that got the output as JSON', async () => {
      const { page, poll, posts } = await openWithServer(
        pageOf(lines),
        `handleSubmit(form, async (data) => {
          const sent = serialize(form, { format: 'object' });
          const issues = await (await submit(form, { data })).json();
          showErrors(form, issues, { locateError: (path) => [Order.inputPath(sent, path)] });
        }, { schema: Order })`,
        async (body) => [422, await issuesOf(body)],
      );
      await page.click('button');
      await poll(INVALID).toEqual(['2', 'b']);
      expect(posts.map((body) => JSON.parse(body))).toEqual([VALUE]);
    });

    test.each([
      'enhance(form, { schema: Order, json: true })',
      'connect(form, { schema: Order, send: (data) => submit(form, { data }) })',
    ])('the server’s issues land on their fields when it gets the output: %s', async (script) => {
      const { page, poll } = await openWithServer(pageOf(lines), script, async (body) => [
        422,
        await issuesOf(body),
      ]);
      await page.click('button');
      await poll(INVALID).toEqual(['2', 'b']);
    });
  });

  test('a list with no rows has its issue in its slot', async () => {
    const { page, poll } = await open(pageOf(''), 'connect(form, { schema: Order })');
    await page.click('button');
    await poll("form.querySelector('[data-error-for=lines]').textContent").toBe('None');
  });
});

test('it takes the FormData of a React form action', async () => {
  const { page, poll } = await open(
    '<main></main>',
    `function App() {
      const [result, action] = useActionState((_, formData) => Order.parse(formData));
      window.result = result;
      return h('form', { action },
        h('input', { name: 'zip', defaultValue: '00123' }),
        h('input', { name: 'gift', type: 'checkbox' }),
        h('input', { name: 'photo', type: 'file' }),
        h('input', { name: 'lines[3][qty]', type: 'number', defaultValue: 0 }),
        h('button', null, 'Save'));
    }
    createRoot(document.querySelector('main')).render(h(App));`,
  );
  await page.click('button');
  await poll('window.result').toEqual({ issues: [{ message: 'Few', path: ['lines', 3, 'qty'] }] });
  await page.fill('[type=number]', '2');
  await page.check('[name=gift]');
  await page.click('button');
  await poll('window.result').toEqual({
    value: { zip: '00123', gift: true, lines: [{ qty: 2 }], emails: [] },
  });
});
