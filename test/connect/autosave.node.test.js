import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { z } from 'zod';
import { connect } from '../../src/connect/index.ts';
import { formSchema } from '../../src/schema/index.ts';
import { openPage } from '../support/jsdom-page.js';

const FIELDS =
  '<input name=title value=Tea required><input name=qty value=1><p data-error-for=""></p>';
const answerOf = (status, headers, body = {}) => Response.json(body, { status, headers });

/** Each of `answers` is what one save resolves to, throws or calls. The rest succeed. */
async function start({ answers = [], fields = FIELDS, ...options } = {}) {
  const page = await openPage(`<form method=post action=/orders/7>${fields}</form>`);
  const form = page.document.forms[0];
  const [saves, errors, begun] = [[], [], Date.now()];
  function send(data, { changes, signal }) {
    saves.push({ data, changes, signal, at: Date.now() - begun });
    const answer = answers.shift();
    if (answer instanceof Error) throw answer;
    return typeof answer === 'function' ? answer() : answer;
  }
  const order = connect(form, {
    autosave: true,
    send,
    onError: (error) => errors.push(error),
    ...options,
  });
  onTestFinished(order.stop);
  await order.ready;
  const titles = () => saves.map(({ data }) => data.title);
  return { ...page, form, order, saves, errors, titles };
}

const after = (ms, value) => () => new Promise((resolve) => setTimeout(() => resolve(value), ms));
const lost = () => new TypeError('Failed to fetch');

describe('autosave', () => {
  test('saves once, after the last of some edits', async () => {
    const { type, pass, saves, order } = await start({ autosave: { delay: 300 } });
    for (const text of ['J', 'Ja', 'Jam']) await (type('title', text), pass(200));
    expect(order.state).toMatchObject({ dirty: true, changed: ['title'] });
    await pass(5000);
    expect(saves).toMatchObject([
      { data: { title: 'Jam', qty: '1' }, changes: { title: 'Jam' }, at: 700 },
    ]);
    expect(order.state).toMatchObject({ status: 'done', dirty: false, changed: [] });
  });

  test("saves nothing for a load, a draft, a server's answer or an edit that is undone", async () => {
    const options = { draft: true, savedRecord: (record) => record };
    const { type, pass, titles, order } = await start({ ...options, answers: [{ qty: 9 }] });
    void order.load({ id: 1, title: 'One' });
    await pass(5000);
    type('title', 'Drafted');
    void order.load({ id: 2, title: 'Two' });
    await pass(5000);
    void order.load({ id: 1, title: 'One' });
    await pass(5000);
    expect([titles(), order.state.draft]).toEqual([[], 'restored']);
    type('title', 'Typed');
    await pass(5000);
    type('title', 'Typed on');
    type('title', 'Typed');
    await pass(5000);
    expect(titles()).toEqual(['Typed']);
  });

  test('runs one save at a time, and then sends the latest values', async () => {
    const { type, pass, saves } = await start({ answers: [after(5000)] });
    for (const text of ['A', 'B', 'C']) await (type('title', text), pass(1500));
    await pass(9000);
    expect(saves.map(({ changes, at }) => [changes, at])).toEqual([
      [{ title: 'A' }, 1000],
      [{ title: 'C' }, 6000],
    ]);
  });

  test('keeps a submit that comes during it, and tells onSuccess which is which', async () => {
    const onSuccess = vi.fn();
    const { type, pass, form } = await start({
      answers: [after(500, 'first'), 'second'],
      onSuccess,
    });
    type('title', 'A');
    await pass(1100);
    form.requestSubmit();
    await pass(5000);
    expect(onSuccess.mock.calls).toEqual([['first', 'autosave'], ['second']]);
  });

  test.each([
    ['the browser', {}, ''],
    ['the schema', { schema: z.object({ title: z.string().min(2), qty: z.string() }) }, 'J'],
  ])('waits while %s finds the form invalid, and leaves the focus', async (_, options, text) => {
    const { type, pass, titles, order, document, field } = await start(options);
    type('title', text);
    type('qty', '2');
    await pass(9000);
    expect(order.state).toMatchObject({ status: 'invalid', errors: [{ name: 'title' }] });
    expect([titles(), document.activeElement]).toEqual([[], field('qty')]);
    type('title', 'Jam');
    await pass(1100);
    expect([titles(), order.state.errors]).toEqual([['Jam'], []]);
  });

  test('is idle again when what was invalid is taken back', async () => {
    const { type, pass, order } = await start();
    for (const text of ['', 'Tea']) await (type('title', text), pass(1100));
    expect(order.state).toMatchObject({ status: 'idle', errors: [] });
  });

  test("leaves the text that the user is in, and writes the rest of the server's answer", async () => {
    const answers = [{ title: 'Green', qty: 2 }];
    const { type, pass, field, order } = await start({ answers, savedRecord: (record) => record });
    type('title', 'Green ');
    await pass(5000);
    expect([field('title').value, field('qty').value, order.state.dirty]).toEqual([
      'Green ',
      '2',
      false,
    ]);
  });

  test('sees a control that a click changes with no event', async () => {
    const { pass, field, saves, document } = await start({
      fields: `${FIELDS}<button type=button></button>`,
    });
    const button = document.querySelector('button');
    button.onclick = () => (field('qty').value = '2');
    button.click();
    await pass(2000);
    expect(saves).toMatchObject([{ changes: { qty: '2' } }]);
  });

  test('saves at once when the page is hidden, and outlives stop', async () => {
    const { type, pass, saves, document, window, order } = await start({ answers: [after(500)] });
    type('title', 'A');
    Object.defineProperty(document, 'hidden', { value: true });
    document.dispatchEvent(new window.Event('visibilitychange'));
    await pass(0);
    order.stop();
    expect(saves).toMatchObject([{ at: 0, signal: { aborted: false } }]);
  });

  test('by HTTP follows no redirect, and takes a sign-in page for a failure', async () => {
    const redirect = (url, html) =>
      Object.defineProperties(new Response(html, { headers: { 'content-type': 'text/html' } }), {
        redirected: { value: true },
        url: { value: `http://localhost${url}` },
      });
    const answers = [
      redirect('/orders', 'Saved'),
      redirect('/login?next=/orders/7', '<form><input type=password></form>'),
    ];
    const fetch = vi.fn(async () => answers.shift());
    const { type, pass, order, errors } = await start({ send: true, fetch });
    type('title', 'A');
    await pass(2000);
    expect(order.state).toMatchObject({ status: 'done', dirty: false });
    type('title', 'B');
    await pass(90_000);
    expect(order.state).toMatchObject({ status: 'failed', dirty: true });
    expect([fetch.mock.calls.length, errors[0].message]).toEqual([
      2,
      expect.stringMatching(/signed out/),
    ]);
  });

  test.each([
    [{ autosave: 500 }, /autosave to be true/],
    [{ autosave: { delay: -1 } }, /delay in ms/],
    [{ send: false }, /autosave option needs formwire to send/],
  ])('refuses %j', (options, message) => expect(start(options)).rejects.toThrow(message));
});

describe('an autosave that fails', () => {
  test.each([
    ['the network', lost],
    ['a timeout', () => Object.assign(new Error('Late'), { name: 'TimeoutError' })],
    [
      "axios's network error",
      () => Object.assign(new Error('Network Error'), { code: 'ERR_NETWORK' }),
    ],
    ...[408, 429, 500, 503].map((status) => [status, () => answerOf(status)]),
  ])('by %s is tried again, with a growing pause', async (_, failure) => {
    const { type, pass, saves, order } = await start({
      answers: Array.from({ length: 8 }, failure),
    });
    type('title', 'A');
    await pass(1500);
    expect(order.state).toMatchObject({ status: 'failed', dirty: true });
    await pass(600_000);
    expect(saves.map(({ at }) => at / 1000)).toEqual([1, 2, 4, 8, 16, 32, 64, 124, 184]);
    expect(order.state).toMatchObject({ status: 'done', dirty: false });
  });

  test.each([
    ['403', () => answerOf(403), 'failed'],
    ['404', () => Object.assign(new Error('Gone'), { response: { status: 404 } }), 'failed'],
    ['422', () => answerOf(422, {}, { errors: { title: ['Taken'] } }), 'invalid'],
  ])('by %s waits for the next edit', async (_, refusal, status) => {
    const { type, pass, titles, order, window, document, field } = await start({
      answers: [refusal()],
    });
    type('title', 'A');
    field('qty').focus();
    await pass(1500);
    window.dispatchEvent(new window.Event('online'));
    await pass(600_000);
    expect([titles(), order.state.status, document.activeElement]).toEqual([
      ['A'],
      status,
      field('qty'),
    ]);
    type('title', 'B');
    await pass(1500);
    expect(titles()).toEqual(['A', 'B']);
  });

  test('is tried again at once on online', async () => {
    const { type, pass, saves, window } = await start({ answers: [lost(), lost(), lost()] });
    type('title', 'A');
    await pass(4500);
    window.dispatchEvent(new window.Event('online'));
    await pass(60_000);
    expect(saves.map(({ at }) => at)).toEqual([1000, 2000, 4000, 4500]);
  });

  test.each([
    ['seconds', '120'],
    ['a date', 'Tue, 15 Jan 2030 00:02:01 GMT'],
  ])('waits for a Retry-After in %s, whatever the user does', async (_, value) => {
    const { type, pass, saves, window } = await start({
      answers: [answerOf(429, { 'retry-after': value })],
    });
    type('title', 'A');
    await pass(5000);
    type('title', 'B');
    window.dispatchEvent(new window.Event('online'));
    await pass(600_000);
    expect(saves).toMatchObject([{ at: 1000 }, { at: 121_000, changes: { title: 'B' } }]);
  });

  test('and may have been saved has its undone edit sent', async () => {
    const { type, pass, saves, order } = await start({ answers: [lost()] });
    type('title', 'A');
    await pass(1100);
    type('title', 'Tea');
    await pass(0);
    expect([order.changes(), order.state.dirty]).toEqual([{ title: 'Tea' }, true]);
    await pass(5000);
    expect(saves.map(({ changes }) => changes)).toEqual([{ title: 'A' }, { title: 'Tea' }]);
    expect([order.changes(), order.state.dirty]).toEqual([{}, false]);
  });
});

describe('a creation', () => {
  const fields = `<input type=hidden name=id>${FIELDS}`;
  const savedRecord = (record) => record;

  test('whose reply is lost is repeated only by the user', async () => {
    const { type, pass, titles, form, errors, order } = await start({
      fields,
      savedRecord,
      answers: [lost(), { id: 7 }],
    });
    for (const text of ['A', 'B']) await (type('title', text), pass(600_000));
    expect([titles(), order.state.status]).toEqual([['A'], 'failed']);
    expect(errors.at(-1).message).toMatch(/could create this twice/);
    form.requestSubmit();
    await pass(1000);
    type('title', 'C');
    await pass(2000);
    expect(titles()).toEqual(['A', 'B', 'C']);
  });

  test('whose id never comes is not repeated', async () => {
    const { type, pass, titles, order } = await start({ fields });
    for (const text of ['A', 'B']) await (type('title', text), pass(5000));
    expect([titles(), order.state.status]).toEqual([['A'], 'failed']);
  });

  test('of a row that the server adds to its list is not repeated', async () => {
    const row =
      '<div data-row><input name="lines[0][sku]"><input type=hidden name="lines[0][_destroy]" data-rows-destroy></div>';
    const list = `<fieldset data-rows=lines><template>${row}</template></fieldset>`;
    const { type, pass, saves, order } = await start({ fields: FIELDS + list, answers: [lost()] });
    order.rows.add('lines');
    type('lines[0][sku]', 'A');
    await pass(600_000);
    expect(saves).toHaveLength(1);
  });

  test.each([
    ['the server has turned it away', '', () => answerOf(503)],
    ['the page has given it an id', 'value=d1e5', lost],
  ])('is tried again if %s', async (_, id, failure) => {
    const { type, pass, titles } = await start({
      fields: `<input type=hidden name=id ${id}>${FIELDS}`,
      answers: [failure()],
    });
    type('title', 'A');
    await pass(5000);
    expect(titles()).toEqual(['A', 'A']);
  });
});

describe('changes', () => {
  const Order = z.object({
    title: z.string().trim().min(1),
    qty: z.number(),
    note: z.string().optional(),
  });
  const fields = (title) =>
    `<input name=title value="${title}"><input name=qty value=1><input name=note value=Hi>`;

  test("are of the schema's output, and of text while the form is invalid", async () => {
    const { type, pass, saves, order } = await start({
      schema: formSchema(Order),
      fields: fields('Tea'),
    });
    type('qty', 'x');
    expect(order.changes()).toEqual({ qty: 'x' });
    type('qty', '2');
    type('title', 'Tea ');
    type('note', '');
    expect(order.changes()).toEqual({ qty: 2, note: null });
    await pass(2000);
    expect(saves[0].changes).toEqual({ qty: 2, note: null });
  });

  test.each([
    ['a baseline that is not valid', Order, ''],
    ['an asynchronous schema', Order.refine(async () => true), 'Tea'],
  ])('leave out what has not changed, with %s', async (_, schema, title) => {
    const { type, pass, saves } = await start({
      schema: formSchema(schema),
      fields: fields(title),
    });
    type('title', ' Jam');
    type('qty', '2');
    await pass(2000);
    expect(saves[0].changes).toEqual({ title: 'Jam', qty: 2 });
  });

  test('have a field that follows from one which is edited during a save', async () => {
    const schema = formSchema(
      Order.transform((order) => ({ ...order, note: `${order.qty} cups` })),
    );
    const { type, pass, saves } = await start({
      schema,
      fields: fields('Tea'),
      answers: [after(900)],
    });
    for (const qty of ['2', '3']) await (type('qty', qty), pass(1100));
    await pass(2000);
    expect(saves.map(({ changes }) => changes)).toEqual([
      { qty: 2, note: '2 cups' },
      { qty: 3, note: '3 cups' },
    ]);
  });
});
