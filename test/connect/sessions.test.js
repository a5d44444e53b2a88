// One record at a time: what belongs to a record's session, and ends with it.
import { afterEach, describe, expect, test, vi } from 'vitest';
import { connect } from '../../src/connect/index.ts';
import { fill, serialize } from '../../src/index.ts';
import { forLibrary } from '../../src/presets/index.ts';
import { IDLE } from '../support/idle-state.js';
import { hidden, select, text } from '../support/markup.js';
import { choose, render } from '../support/render.js';
import { button, edit, list } from '../support/rows-markup.js';
import { memory, until } from '../support/state-checks.js';
import { slot } from '../support/submit-pages.js';

const line = (key) => hidden(`lines[${key}][id]`, '') + text(`lines[${key}][qty]`);
const formWith = (more = '') =>
  `<form id=order method=post>${hidden('id', '')}${text('title')}${slot('title')}${text('note')}${more}${list('lines', line)}${slot('')}</form>`;
const FIRST = { id: '41', title: 'First', note: '', lines: [{ id: '7', qty: '1' }] };
const SECOND = { id: '42', title: 'Second', note: '', lines: [] };

const orders = [];
afterEach(() => orders.splice(0).forEach(({ stop }) => stop()));

function open(options, form = render(formWith())) {
  const order = connect(form, options);
  orders.push(order);
  const reaches = (state) =>
    vi.waitFor(() => expect(order.state).toMatchObject(state), { timeout: 10_000, interval: 5 });
  return {
    form,
    order,
    reaches,
    fields: form.elements,
    shown: () => serialize(form, { format: 'object' }),
  };
}

/** Long enough for all that is under way, a write or a submit that waits for one, to be over. */
const settled = () =>
  fill(document.createElement('form'), {}).then(() => new Promise((done) => setTimeout(done, 50)));

function gate() {
  const own = {};
  own.promise = new Promise((resolve, reject) => Object.assign(own, { resolve, reject }));
  return own;
}

const draftsIn = ({ items }) =>
  Object.fromEntries(
    [...items].map(([key, text]) => [key.split('#')[1], Object.keys(JSON.parse(text).parts)]),
  );

describe('an answer whose body is slow', () => {
  async function saving() {
    const [storage, body, onSuccess, onError] = [memory(), gate(), vi.fn(), vi.fn()];
    const savedRecord = vi.fn(() => body.promise);
    const page = open({ draft: { storage }, send() {}, savedRecord, onSuccess, onError });
    await page.order.load(FIRST);
    edit(page.fields.title, 'Sent');
    page.form.requestSubmit();
    await until(() => savedRecord.mock.calls.length);
    return { ...page, storage, body, onSuccess, onError };
  }

  test("ends the edits that it sent, and touches no other record's form or draft", async () => {
    const { order, fields, shown, storage, body, onSuccess } = await saving();
    edit(fields.note, 'Since');
    await order.load(SECOND);
    edit(fields.title, 'Mine');
    await until(() => storage.items.size === 2);
    body.resolve({ ...FIRST, title: 'SENT' });
    await settled();
    expect([shown(), order.state, onSuccess.mock.calls]).toEqual([
      { ...SECOND, title: 'Mine' },
      { ...IDLE, dirty: true, changed: ['title'] },
      [],
    ]);
    expect(draftsIn(storage)).toEqual({ 'order:41': ['note'], 'order:42': ['title'] });
  });

  test('and is cut off leaves the form dirty, and its draft marked as sent', async () => {
    const { reaches, storage, body, onSuccess, onError } = await saving();
    body.reject(new TypeError('terminated'));
    await reaches({ status: 'failed', dirty: true });
    expect(JSON.parse([...storage.items.values()][0])).toMatchObject({
      sent: true,
      parts: { title: {} },
    });
    expect([onSuccess.mock.calls.length, onError.mock.calls.length]).toEqual([0, 1]);
  });

  test('still reaches onSuccess after a stop, and ends its draft, but writes nothing', async () => {
    const { order, fields, storage, body, onSuccess } = await saving();
    order.stop();
    body.resolve({ ...FIRST, title: 'SENT' });
    await until(() => onSuccess.mock.calls.length);
    expect([fields.title.value, storage.items.size]).toEqual(['Sent', 0]);
  });
});

describe('what waits does nothing once its record has been left', () => {
  const slowSchema = (verdict) => ({
    '~standard': { version: 1, vendor: 'test', validate: () => verdict.promise },
  });
  const ISSUES = { issues: [{ path: ['title'], message: 'No' }] };

  test.each([
    ['a submit', {}, ({ form }) => form.requestSubmit()],
    ['a submit that the page sends', { send: false }, ({ form }) => form.requestSubmit()],
    ['validate', {}, ({ order }) => order.validate()],
  ])("a schema's verdict for %s", async (_, options, ask) => {
    const verdict = gate();
    const page = open({ schema: slowSchema(verdict), onError() {}, ...options });
    await page.order.load(FIRST);
    ask(page);
    await page.order.load(SECOND);
    verdict.resolve(ISSUES);
    await settled();
    expect(page.order.state).toEqual(IDLE);
  });

  test("a submit that whileBusy: 'latest' has kept", async () => {
    const send = vi.fn(() => gate().promise);
    const { form, order } = open({ send, whileBusy: 'latest' });
    await order.load(FIRST);
    form.requestSubmit();
    await until(() => send.mock.calls.length);
    form.requestSubmit();
    await order.load(SECOND);
    await settled();
    expect(send).toHaveBeenCalledOnce();
  });

  test.each([
    ['saved(record)', (order) => order.saved({ ...FIRST, title: 'SENT' }), {}],
    ['saved()', (order) => order.saved(), {}],
    ['failed(errors)', (order) => order.failed({ title: 'No' }), { 'order:41': ['title'] }],
  ])("the page's own %s", async (_, tell, left) => {
    const storage = memory();
    const { form, order, fields, shown } = open({ send: false, draft: { storage } });
    form.onsubmit = (event) => event.preventDefault();
    await order.load(FIRST);
    edit(fields.title, 'Sent');
    form.requestSubmit();
    await order.load(SECOND);
    edit(fields.note, 'Mine');
    await until(() => storage.items.size === 2);
    await tell(order);
    await settled();
    expect([shown(), order.state, draftsIn(storage)]).toEqual([
      { ...SECOND, note: 'Mine' },
      { ...IDLE, dirty: true, changed: ['note'] },
      { ...left, 'order:42': ['note'] },
    ]);
  });

  test('the answer to a submit whose own listener has called load', async () => {
    const answer = gate();
    const { form, order, shown } = open({
      send: () => answer.promise,
      savedRecord: (record) => record,
    });
    await order.load(FIRST);
    const loaded = gate();
    form.addEventListener('submit', () => loaded.resolve(order.load(SECOND)));
    form.requestSubmit();
    await loaded.promise;
    answer.resolve(FIRST);
    await settled();
    expect([shown(), order.state]).toEqual([SECOND, IDLE]);
  });

  test('a revert, which would bring the last record back while the next one loads', async () => {
    const { order, shown } = open();
    await order.load(FIRST);
    await Promise.all([order.load(SECOND), order.revert()]);
    expect([shown(), order.state]).toEqual([SECOND, IDLE]);
  });

  test('a load, once a later one has begun or the connection has stopped', async () => {
    const { order, shown } = open();
    await Promise.all([order.load(FIRST), order.load(SECOND)]);
    expect(shown()).toEqual(SECOND);
    const loading = order.load(FIRST);
    order.stop();
    await loading;
    expect(shown().id).not.toBe('41');
  });
});

describe('a load in onSuccess, after a record is created', () => {
  const CREATED = { id: '5', title: 'New' };
  const WAYS = [
    ['savedRecord', { send: () => CREATED, savedRecord: (record) => record }],
    ["a send function's result", { send: () => CREATED }],
    ['the JSON of the answer', { fetch: async () => Response.json(CREATED) }],
  ];

  async function create(options, next) {
    const done = gate();
    const page = open({ ...options, onSuccess: () => done.resolve(page.order.load(next)) });
    edit(page.fields.title, 'New');
    edit(page.fields.note, 'Mine');
    button(page.form, 'add').click();
    page.form.requestSubmit();
    await done.promise;
    return page;
  }

  test.each([...WAYS, ['nothing', { send() {} }]])(
    'of another one shows only that, told by %s',
    async (_, options) => {
      const { shown, reaches } = await create(options, { id: 42, title: 'Second' });
      expect(shown()).toEqual(SECOND);
      await reaches(IDLE);
    },
  );

  test.each(WAYS)('of the same one is its answer, told by %s', async (_, options) => {
    const { shown, reaches } = await create(options, { id: 5 });
    expect(shown()).toMatchObject({ id: '5', title: 'New', note: 'Mine' });
    await reaches({ ...IDLE, status: 'done' });
  });
});

describe('load', () => {
  test('leaves no id, file or error of a record that an earlier connection loaded', async () => {
    const first = open({ send: false }, render(formWith('<input type=file name=scan>')));
    await first.order.load(FIRST);
    choose(first.fields.scan, new File(['x'], 'scan.pdf'));
    first.order.failed({ title: 'Taken' });
    await first.reaches({ errors: [{ name: 'title' }] });
    first.order.stop();
    const { order, form } = open({}, first.form);
    await order.load({ title: 'New' });
    expect([serialize(form), form.textContent, order.state]).toEqual([
      'id=&title=New&note=&scan=',
      expect.not.stringContaining('Taken'),
      IDLE,
    ]);
  });

  test('leaves what the page has set up, before the first one and between connections', async () => {
    const first = open({}, render(formWith(hidden('owner', '') + text('due'))));
    [first.fields.owner.value, first.fields.due.value] = ['1', 'today'];
    await first.order.load(FIRST);
    await first.order.load(SECOND);
    expect(first.shown()).toEqual({ ...SECOND, owner: '1', due: 'today' });
    first.order.stop();
    first.fields.owner.value = '2';
    await open({}, first.form).order.load({});
    expect(first.shown()).toMatchObject({ id: '', title: '', owner: '2', due: 'today' });
  });

  test('that fails leaves the record that the form had, with its edits and its draft', async () => {
    const storage = memory();
    const { form, order, fields, shown, reaches } = open({ draft: { storage } });
    await order.load(FIRST);
    button(form, 'add').click();
    edit(fields.note, 'Mine');
    const before = shown();
    await expect(order.load({ id: 42, lines: Array(10_001).fill({}) })).rejects.toThrow(
      '10001 rows',
    );
    await reaches({ ...IDLE, dirty: true, changed: ['note', 'lines'] });
    expect([shown(), Object.keys(order.changes())]).toEqual([before, ['note', 'lines']]);
    edit(fields.title, 'More');
    await until(() => draftsIn(storage)['order:41'].length === 3);
  });

  test.each([
    ['formwire sends', (sent) => ({ send: (data) => void sent.push(data) })],
    ['the page sends', () => ({ send: false })],
  ])(
    'holds back a submit at each change, and sends the whole record once: %s',
    async (_, optionsFor) => {
      const sent = [];
      const options = optionsFor(sent);
      const { form, order, shown } = open(options);
      if (!options.send) form.onsubmit = (event) => (event.preventDefault(), sent.push(shown()));
      await order.load(FIRST);
      form.addEventListener('change', () => form.requestSubmit());
      await order.load(SECOND);
      await settled();
      expect(sent).toEqual([SECOND]);
    },
  );
});

test('a form that is connected anew goes on with its record and its edits, and adds no row twice', async () => {
  const checks = { 'lines[][qty]': (qty) => (qty === '1' ? "The record's own" : undefined) };
  const options = { draft: { storage: memory() }, checks };
  const first = open(options);
  await first.order.load(FIRST);
  button(first.form, 'add').click();
  edit(first.fields['lines[1][qty]'], '2');
  const before = first.shown();
  first.order.stop();
  const { order, shown, reaches } = open(options, first.form);
  await order.ready;
  await reaches({ dirty: true });
  expect(await order.validate()).toBe(true);
  expect([shown(), draftsIn(options.draft.storage)]).toEqual([before, { 'order:41': ['lines'] }]);
});

test('text that does not convert is saved, where the server takes it', async () => {
  const onError = vi.fn();
  const { form, fields, reaches } = open(
    { fetch: async () => Response.json({}), onError },
    render(formWith(text('price', '1', 'data-value-type=number'))),
  );
  edit(fields.price, '2,75');
  form.requestSubmit();
  await reaches({ ...IDLE, status: 'done' });
  expect(onError).not.toHaveBeenCalled();
});

test.each([
  ['an option', { draft: { include: 'title' } }],
  ["a page's library", forLibrary(() => JSON.parse('{'))],
])('%s that throws leaves nothing wired', async (_, options) => {
  const form = render(formWith());
  const heard = vi.fn();
  form.addEventListener('formwire:state', heard);
  expect(() => connect(form, { warn: true, ...options })).toThrow();
  button(form, 'add').type = 'button';
  button(form, 'add').click();
  edit(form.elements.title, 'x');
  const events = [
    new Event('reset', { cancelable: true }),
    new Event('beforeunload', { cancelable: true }),
  ];
  form.dispatchEvent(events[0]);
  window.dispatchEvent(events[1]);
  await settled();
  expect([serialize(form), form.getAttributeNames(), heard.mock.calls]).toEqual([
    expect.not.stringContaining('lines'),
    ['id', 'method'],
    [],
  ]);
  expect(events.map((event) => event.defaultPrevented)).toEqual([false, false]);
});

test('what a subscriber throws is reported, and stops neither the save nor the next subscriber', async () => {
  const [send, onError, statuses] = [vi.fn(), vi.fn(), []];
  const { form, order, reaches } = open({ send, onError });
  order.subscribe(({ status }) => status === 'busy' && JSON.parse('{'));
  order.subscribe(({ status }) => statuses.push(status));
  form.requestSubmit();
  await reaches({ ...IDLE, status: 'done' });
  expect([send.mock.calls.length, onError.mock.calls, statuses]).toEqual([
    1,
    [[expect.any(SyntaxError)]],
    ['idle', 'busy', 'done'],
  ]);
});

describe.each([
  ['removes', (extra) => extra.remove()],
  ['hides', (extra) => (extra.hidden = true)],
])('a field that a select shows, and the page %s again,', (_, takeAway) => {
  async function filled(pause) {
    const page = open({}, render(formWith(select('kind', ['person', 'firm']))));
    const { kind } = page.fields;
    const extra = Object.assign(document.createElement('label'), { innerHTML: text('vat') });
    kind.onchange = () => (kind.value === 'firm' ? kind.after(extra) : takeAway(extra));
    await page.order.load(FIRST);
    edit(kind, 'firm');
    await pause?.();
    edit(extra.firstChild, 'FR1');
    await page.reaches({ dirty: true });
    return page;
  }

  test.each([settled, undefined])('is no change after a revert', async (pause) => {
    const { order } = await filled(pause);
    await order.revert();
    expect([order.state.dirty, order.changes()]).toEqual([false, {}]);
  });

  test('has nothing of the last record after a load', async () => {
    const { order, shown } = await filled(settled);
    await order.load(SECOND);
    expect(shown().vat ?? '').toBe('');
  });
});

describe('an offered draft with an added row', () => {
  async function offered() {
    const storage = memory();
    const options = { draft: { storage, restore: 'ask' }, send() {} };
    async function visit(record = FIRST) {
      orders.splice(0).forEach(({ stop }) => stop());
      const page = open(options);
      await page.order.load(record);
      return page;
    }
    const first = await visit();
    button(first.form, 'add').click();
    edit(first.fields['lines[1][qty]'], '5');
    return { ...(await visit()), visit, storage };
  }
  const quantities = ({ shown }) => shown().lines.map(({ qty }) => qty);

  test.each([
    ['an edit of a row', ({ fields }) => edit(fields['lines[0][qty]'], '2'), ['2', '5']],
    ['a new row', ({ form }) => button(form, 'add').click(), ['1', '', '5']],
    ['the removal of a row', ({ form }) => button(form, 'remove').click(), ['5']],
    ['a revert', ({ order }) => order.revert(), ['1', '5']],
  ])('is restored beside %s, in this visit or the next', async (_, act, expected) => {
    for (const isLater of [false, true]) {
      const first = await offered();
      await act(first);
      const page = isLater ? await first.visit() : first;
      await page.reaches({ draft: 'offered' });
      await page.order.restoreDraft();
      expect(quantities(page).sort()).toEqual([...expected].sort());
    }
  });

  test('outlives a save', async () => {
    for (const isLater of [false, true]) {
      const first = await offered();
      edit(first.fields['lines[0][qty]'], '2');
      first.form.requestSubmit();
      await first.reaches({ status: 'done', dirty: false, draft: 'offered' });
      const page = isLater ? await first.visit(first.shown()) : first;
      await page.order.restoreDraft();
      expect([quantities(page), page.order.state.dirty]).toEqual([['2', '5'], true]);
    }
  });

  test('ends when the form holds its values', async () => {
    const { form, fields, reaches, storage } = await offered();
    button(form, 'add').click();
    edit(fields['lines[1][qty]'], '5');
    await reaches({ draft: 'none', dirty: true });
    form.requestSubmit();
    await reaches({ status: 'done' });
    expect(storage.items.size).toBe(0);
  });

  test('is discarded without the edits beside it', async () => {
    const { order, fields, visit } = await offered();
    edit(fields['lines[0][qty]'], '2');
    await order.discardDraft();
    const next = await visit();
    await next.order.restoreDraft();
    expect(quantities(next)).toEqual(['2']);
  });
});

test('an offered draft does not remove a row that the user has edited since', async () => {
  const options = { draft: { storage: memory(), restore: 'ask' } };
  const first = open(options);
  await first.order.load(FIRST);
  button(first.form, 'remove').click();
  first.order.stop();
  const { order, fields, shown } = open(options);
  await order.load(FIRST);
  edit(fields['lines[0][qty]'], '2');
  await order.restoreDraft();
  expect(shown().lines).toEqual([{ id: '7', qty: '2' }]);
});

describe('two tabs', () => {
  async function tabs(draft) {
    const options = { draft: { storage: memory(), ...draft }, send() {} };
    async function tab(record = FIRST) {
      const stage = document.body.appendChild(document.createElement('div'));
      stage.innerHTML = formWith();
      const page = open(options, stage.firstChild);
      orders.push({ stop: () => stage.remove() });
      await page.order.load(record);
      return page;
    }
    return tab;
  }

  test.each([
    ['untouched', () => {}],
    ['with an edit of another field', ({ fields }) => edit(fields.title, 'Theirs')],
    ['with an edit of the same list', ({ fields }) => edit(fields['lines[0][qty]'], '2')],
  ])("a save of one, %s, leaves the other's draft", async (_, act) => {
    const tab = await tabs();
    const [first, second] = [await tab(), await tab()];
    edit(first.fields.note, 'Mine');
    button(first.form, 'add').click();
    first.order.stop();
    act(second);
    second.form.requestSubmit();
    await second.reaches({ status: 'done' });
    const saved = second.shown();
    expect((await tab(saved)).shown()).toEqual({
      ...saved,
      note: 'Mine',
      lines: [...saved.lines, { id: '', qty: '' }],
    });
  });

  test('a field is that of the later edit, and a row that both show comes back once', async () => {
    const tab = await tabs();
    const first = await tab();
    button(first.form, 'add').click();
    edit(first.fields.note, 'Early');
    document.dispatchEvent(new Event('visibilitychange'));
    const second = await tab();
    edit(second.fields.note, 'Late');
    second.order.stop();
    edit(first.fields.title, 'Mine');
    first.order.stop();
    expect((await tab()).shown()).toEqual({ ...first.shown(), note: 'Late' });
  });

  test("on two records, under one key of the page's, keep a draft each", async () => {
    const tab = await tabs({ key: 'order' });
    const pages = [await tab(FIRST), await tab(SECOND)];
    for (const [at, { fields, order }] of pages.entries()) {
      edit(fields.note, `Note ${at}`);
      order.stop();
    }
    const notes = [(await tab(FIRST)).shown().note, (await tab(SECOND)).shown().note];
    expect(notes).toEqual(['Note 0', 'Note 1']);
  });
});

describe('a stored draft of format 1', () => {
  const LINES = `"lines":{"entries":[["lines[1][qty]","5"]],"rows":{"lines":[{"key":"0","from":0,"id":"7"},{"key":"1","from":null}]},
    "removed":{"lines":[]},"ids":{"around":["41"],"inside":[]}}`;
  const NOTE = '"note":{"entries":[["note","Mine"]],"ids":{"around":["41"],"inside":[]}}';

  test.each([
    [
      'that is sent',
      `"parts":{${NOTE},${LINES}},"submitted":{"names":["note","lines"],"digest":1,"byBrowser":true,"parts":{}},"sent":true,"record":"41"`,
    ],
    [
      'with an earlier one',
      `"parts":{${NOTE}},"record":"41","earlier":[{"savedAt":NOW,"parts":{${LINES}},"sent":true}]`,
    ],
  ])('%s opens whole', async (_, rest) => {
    const stored = `{"version":1,"savedAt":NOW,${rest}}`.replaceAll('NOW', Date.now());
    const { order, shown } = open({ draft: { storage: memory([['k', stored]]), key: 'k' } });
    await order.load(FIRST);
    expect(order.state.draft).toBe('offered');
    await order.restoreDraft();
    expect(shown()).toEqual({
      ...FIRST,
      note: 'Mine',
      lines: [...FIRST.lines, { id: '', qty: '5' }],
    });
  });
});
