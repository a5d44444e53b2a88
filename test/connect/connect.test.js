import { afterEach, describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { connect } from '../../src/connect/index.ts';
import { serialize } from '../../src/index.ts';
import { formSchema } from '../../src/schema/index.ts';
import { IDLE } from '../support/idle-state.js';
import { hidden, text } from '../support/markup.js';
import { render } from '../support/render.js';
import { button, edit, list } from '../support/rows-markup.js';
import { isolated, memory, until } from '../support/state-checks.js';

const slot = (name) => `<p data-error-for="${name}"></p>`;
const line = (key) =>
  hidden(`lines[${key}][id]`, '') + text(`lines[${key}][qty]`) + slot(`lines[${key}][qty]`);
const HTML = `<form id=order method=post>${hidden('id', '')}${text('title')}${slot('title')}${text('note')}${list('lines', line)}${slot('')}
  <button data-draft-restore></button><button data-draft-discard></button></form>`;
const RECORD = { id: 1, title: 'T', lines: [{ id: 7, qty: 1 }] };

let order;
afterEach(() => order?.stop());

function open(options) {
  order?.stop();
  const form = render(HTML);
  order = connect(form, options);
  return { form, fields: form.elements };
}
const reaches = (state) =>
  vi.waitFor(() => expect(order.state).toMatchObject(state), { timeout: 10_000, interval: 5 });
const objectOf = (form) => serialize(form, { hash: true });

test('one call loads, validates, sends typed data, takes new ids and ends the draft', async () => {
  const storage = memory();
  const schema = formSchema(
    z.object({
      title: z.string(),
      lines: z.array(z.object({ id: z.number().optional(), qty: z.number().min(1, 'Few') })),
    }),
  );
  const bodies = [];
  async function fetch(_, { body }) {
    bodies.push(JSON.parse(body));
    return Response.json({ ...RECORD, lines: [...RECORD.lines, { id: 8, qty: 2 }] });
  }
  const { form, fields } = open({
    schema,
    json: true,
    fetch,
    draft: { storage },
    savedRecord: (response) => response.json(),
  });
  await order.load(RECORD);
  expect(order.state).toEqual(IDLE);
  button(form, 'add').click();
  edit(fields['lines[1][qty]'], '0');
  form.requestSubmit();
  await reaches({
    status: 'invalid',
    dirty: true,
    errors: [{ name: 'lines[1][qty]', message: 'Few' }],
  });
  expect([
    storage.items.size,
    form.getAttribute('data-dirty'),
    form.getAttribute('data-state'),
  ]).toEqual([1, '', 'invalid']);
  edit(fields['lines[1][qty]'], '2');
  form.requestSubmit();
  await reaches({ ...IDLE, status: 'done' });
  expect(bodies).toEqual([{ title: 'T', lines: [{ id: 7, qty: 1 }, { qty: 2 }] }]);
  expect([
    fields['lines[1][id]'].value,
    storage.items.size,
    form.hasAttribute('data-dirty'),
  ]).toEqual(['8', 0, false]);
});

test('the state is frozen, and is replaced and announced only when it changes', async () => {
  const { form, fields } = open();
  const [states, events] = [[], []];
  const unsubscribe = order.subscribe((state) => states.push(state));
  form.parentNode.addEventListener('formwire:state', ({ detail }) => events.push(detail));
  for (const [value, dirty] of [
    ['a', true],
    ['ab', true],
    ['', false],
  ]) {
    edit(fields.title, value);
    await reaches({ dirty });
  }
  unsubscribe();
  edit(fields.title, 'c');
  await reaches({ dirty: true });
  expect([states.map(({ dirty }) => dirty), events.length]).toEqual([[false, true, false], 3]);
  expect([states[1], states[1].errors].map(Object.isFrozen)).toEqual([true, true]);
  expect(states[1].errors).toBe(states[0].errors);
});

test('each record has its own draft, and leaves nothing in the form for the next', async () => {
  const storage = memory();
  const { form, fields } = open({ draft: { storage } });
  await order.load(RECORD);
  edit(fields.note, 'Mine');
  await order.load({ title: 'New' });
  expect([objectOf(form), order.state]).toEqual([
    { id: '', title: 'New', note: '', lines: [] },
    IDLE,
  ]);
  const next = open({ draft: { storage } });
  await order.load(RECORD);
  expect([next.fields.note.value, order.changes(), order.state]).toEqual([
    'Mine',
    { note: 'Mine' },
    { ...IDLE, dirty: true, changed: ['note'], draft: 'restored' },
  ]);
});

test('a draft that persist has stored opens with its record', async () => {
  const key = `formwire:${location.pathname}${location.search}#order`;
  const parts = '{"note":{"entries":[["note","Mine"]],"ids":{"around":["1"],"inside":[]}}}';
  const { fields } = open({
    draft: { storage: memory([[key, `{"version":1,"savedAt":${Date.now()},"parts":${parts}}`]]) },
  });
  await order.load(RECORD);
  expect(fields.note.value).toBe('Mine');
});

describe("restore: 'ask'", () => {
  async function offered() {
    const draft = { storage: memory(), restore: 'ask' };
    const first = open({ draft });
    await order.ready;
    edit(first.fields.title, 'Old');
    edit(first.fields.note, 'Mine');
    const page = open({ draft });
    await order.ready;
    expect([
      page.fields.note.value,
      page.form.getAttribute('data-draft'),
      order.state.dirty,
    ]).toEqual(['', 'offered', false]);
    return { ...page, draft };
  }

  test('keeps the offer while the user edits, and restores all but what they have edited', async () => {
    const { form, fields, draft } = await offered();
    edit(fields.title, 'New');
    await until(() => /New.*Mine/.test([...draft.storage.items.values()][0]));
    form.querySelector('[data-draft-restore]').click();
    await reaches({ draft: 'restored', dirty: true });
    expect(order.changes()).toEqual({ title: 'New', note: 'Mine' });
  });

  test('discards an offer, and a draft that has been restored', async () => {
    for (const restores of [false, true]) {
      const { form, fields, draft } = await offered();
      if (restores) await order.restoreDraft();
      form.querySelector('[data-draft-discard]').click();
      await reaches(IDLE);
      expect([fields.note.value, draft.storage.items.size]).toEqual(['', 0]);
    }
  });
});

test('a reset goes back to the loaded record', async () => {
  const { form, fields } = open();
  await order.load(RECORD);
  const loaded = objectOf(form);
  edit(fields.title, 'Other');
  button(form, 'remove').click();
  await reaches({ dirty: true });
  form.reset();
  await reaches({ dirty: false });
  expect(objectOf(form)).toEqual(loaded);
});

test.each([
  ['resolves', () => {}, { status: 'done', dirty: false }],
  [
    'resolves to a 422',
    () => Response.json({ title: 'Taken' }, { status: 422 }),
    { status: 'invalid', dirty: true, errors: [{ name: 'title', message: 'Taken' }] },
  ],
  ...[
    { title: 'Taken' },
    Object.assign(new Error('Invalid'), { errors: { title: ['Taken'] } }),
    Object.assign(new Error('Invalid'), {
      response: { status: 422, data: { errors: { title: 'Taken' } } },
    }),
  ].map((thrown) => [
    'throws errors',
    () => Promise.reject(thrown),
    { status: 'invalid', errors: [{ name: 'title', message: 'Taken' }] },
  ]),
  [
    'throws',
    () => Promise.reject(new Error('Sold out')),
    { status: 'failed', dirty: true, errors: [{ name: '', message: 'Sold out' }] },
  ],
])('a send function that %s', async (_, result, state) => {
  const quiet = vi.spyOn(console, 'error').mockImplementation(() => {});
  const send = vi.fn(result);
  const { form, fields } = open({ send });
  edit(fields.title, 'Mine');
  form.requestSubmit();
  await reaches(state);
  quiet.mockRestore();
  expect(send).toHaveBeenCalledExactlyOnceWith(
    { id: '', title: 'Mine', note: '', lines: [] },
    { submitter: null, signal: expect.any(AbortSignal), changes: { title: 'Mine' } },
  );
});

test('with send: false the page tells how a submit ended', async () => {
  const { form, fields } = open({ send: false });
  form.addEventListener('submit', (event) => event.preventDefault());
  edit(fields.title, 'a');
  form.requestSubmit();
  order.failed({ title: 'Taken' });
  await reaches({ status: 'invalid', dirty: true, errors: [{ name: 'title', message: 'Taken' }] });
  edit(fields.title, 'b');
  form.requestSubmit();
  edit(fields.note, 'Since');
  await order.saved({ id: 5, title: 'B', note: '' });
  expect([order.state, order.changes(), fields.id.value]).toEqual([
    { ...IDLE, status: 'done', dirty: true, changed: ['note'] },
    { note: 'Since' },
    '5',
  ]);
});

test('the answer to a save does not reach a record that was loaded since', async () => {
  let answer;
  const { form, fields } = open({
    send: () => new Promise((resolve) => (answer = resolve)),
    savedRecord: (record) => record,
  });
  await order.load(RECORD);
  form.requestSubmit();
  await until(() => answer);
  await order.load({ id: 2, title: 'Second', lines: [{ id: 9, qty: 3 }] });
  edit(fields.note, 'Mine');
  answer(RECORD);
  await new Promise((resolve) => setTimeout(resolve));
  await reaches({ status: 'idle', dirty: true });
  expect(objectOf(form)).toEqual({
    id: '2',
    title: 'Second',
    note: 'Mine',
    lines: [{ id: '9', qty: '3' }],
  });
});

test('a load in onSuccess starts the next record', async () => {
  const { form, fields } = open({ send() {}, onSuccess: () => order.load({ title: 'Next' }) });
  await order.load(RECORD);
  edit(fields.note, 'Mine');
  form.requestSubmit();
  await until(() => fields.title.value === 'Next');
  await reaches(IDLE);
  expect(objectOf(form)).toEqual({ id: '', title: 'Next', note: '', lines: [] });
});

test('a form whose load has failed goes on keeping a draft', async () => {
  const storage = memory();
  const { fields } = open({ draft: { storage } });
  await expect(order.load(7)).rejects.toThrow(TypeError);
  edit(fields.note, 'Mine');
  await until(() => storage.items.size);
});

test.each([
  ['before a load', async () => (history.replaceState(null, '', '?id=1'), order.load(RECORD))],
  [
    'after a new record is saved',
    async (form) => {
      await order.load({});
      form.requestSubmit();
      await reaches({ status: 'done' });
      history.replaceState(null, '', '?id=1');
    },
  ],
])('a draft is found again at the address that a router has moved to %s', (_, move) =>
  isolated(async () => {
    const options = {
      draft: { storage: memory() },
      send: () => RECORD,
      savedRecord: (record) => record,
    };
    history.replaceState(null, '', '?id=new');
    const { form, fields } = open(options);
    await move(form);
    edit(fields.note, 'Mine');
    open(options);
    await order.load(RECORD);
    expect(order.changes()).toEqual({ note: 'Mine' });
  }),
);

test("under a key of the page's, one record's draft does not replace another's", async () => {
  const { fields } = open({ draft: { storage: memory(), key: 'order' } });
  const records = [RECORD, { id: 2 }, {}];
  for (const [at, record] of records.entries()) {
    await order.load(record);
    edit(fields.note, `Note ${at}`);
  }
  for (const [at, record] of records.entries()) {
    await order.load(record);
    expect(order.changes()).toEqual({ note: `Note ${at}` });
  }
});

test('a refusal of the record that was open before is reported, and blames no field', async () => {
  let refuse;
  const onError = vi.fn();
  const { form } = open({ send: () => new Promise((_, reject) => (refuse = reject)), onError });
  form.requestSubmit();
  await until(() => refuse);
  await order.load(RECORD);
  refuse({ title: 'Taken' });
  await until(() => onError.mock.calls.length);
  expect([order.state, onError.mock.calls[0][0].message]).toEqual([
    IDLE,
    'The record that was open before has not been saved.',
  ]);
});

test("validate passes a form whose schema wants a button's value", async () => {
  const { form } = open({ schema: z.object({ intent: z.enum(['publish', 'draft']) }) });
  form.insertAdjacentHTML('beforeend', '<button name=intent value=publish></button>');
  expect(await order.validate()).toBe(true);
});

test('url writes the query into the form, and that is no unsaved change', () =>
  isolated(async () => {
    history.replaceState(null, '', '?title=Found');
    const { fields } = open({ url: { delay: 0 } });
    await order.ready;
    expect([fields.title.value, order.state.dirty]).toEqual(['Found', false]);
    edit(fields.note, 'x');
    await until(() => location.search === '?title=Found&note=x');
    order.stop();
  }));

test('a wrong option fails at once, and stop leaves the markup as it was', async () => {
  for (const options of [
    { send: 'no' },
    { draft: { restore: 'never' } },
    { send: false, savedRecord() {} },
  ]) {
    expect(() => open(options)).toThrow(TypeError);
  }
  const { form, fields } = open();
  edit(fields.title, 'x');
  await reaches({ dirty: true });
  order.stop();
  expect(form.getAttributeNames()).toEqual(['id', 'method']);
});
