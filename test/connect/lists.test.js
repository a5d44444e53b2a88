// Lists that a page renders, here with no framework.
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { connect } from '../../src/connect/index.ts';
import { serialize } from '../../src/index.ts';
import { forDjango } from '../../src/presets/index.ts';
import { render } from '../support/render.js';

const lineOf = (id, sku) => ({ id, sku });
const ORDER = {
  id: '7',
  title: 'Tea',
  lines: [lineOf('1', 'a'), lineOf('2', 'b'), lineOf('3', 'c')],
};
const ROW = '<input type=hidden data-field=id><input data-field=sku>';

/** It renders in a later task, and keeps no element of a row that has gone. */
function renderList(list, container, html = ROW) {
  let rows = new Map();
  function paint() {
    rows = new Map(
      list.keys.map((key) => {
        const row =
          rows.get(key) ?? Object.assign(document.createElement('div'), { innerHTML: html });
        row.dataset.rowKey = key;
        for (const input of row.children) input.name = list.name(key, input.dataset.field);
        return [key, row];
      }),
    );
    container.replaceChildren(...rows.values());
  }
  list.subscribe(() => setTimeout(paint));
  return () => (rows.clear(), paint());
}

function start(options, extra = '') {
  const form = render(
    `<form id=order><input name=title><section></section>${extra}<p data-error-for=""></p></form>`,
  );
  const order = connect(form, options);
  onTestFinished(() => (order.stop(), localStorage.clear()));
  const lines = order.list('lines');
  const remount = renderList(lines, form.querySelector('section'));
  const shows = () =>
    expect.poll(() => [...form.querySelectorAll('section input')].map(({ value }) => value).join());
  function type(name, value) {
    const input = Object.assign(form.elements[name], { value });
    input.dispatchEvent(new Event('input', { bubbles: true }));
  }
  const state = () => expect.poll(() => order.state);
  return { form, order, lines, shows, type, remount, state };
}

test('a key stays with its row through moves, a save and a revert', async () => {
  const send = vi.fn((data) => ({
    lines: data.lines.map((line) => ({ ...line, id: line.id || '9' })),
  }));
  const { form, order, lines, shows, state } = start({ send, savedRecord: (record) => record });
  await order.load(ORDER);
  const [a, b, c] = lines.keys;
  lines.move(c, 0);
  const d = lines.add({ sku: 'd' }, 1);
  // It waits for the page, and for the new row's values.
  form.requestSubmit();
  await shows().toBe('3,c,9,d,1,a,2,b');
  await state().toMatchObject({ status: 'done', dirty: false });
  lines.remove(d);
  lines.remove(d);
  lines.move(c, 9);
  await shows().toBe('1,a,2,b,3,c');
  await state().toMatchObject({ dirty: true, changed: ['lines'] });
  await order.revert();
  await shows().toBe('3,c,9,d,1,a,2,b');
  expect([lines.keys, order.state.dirty, send.mock.calls.length]).toEqual([[c, d, a, b], false, 1]);
});

test('an edit of the rows while a load is settling is an edit, of the row that the user saw', async () => {
  const { form, order, lines, shows } = start();
  const loading = order.load(ORDER);
  await new Promise((resolve) =>
    form.addEventListener('change', ({ target }) => target.value === 'a' && resolve()),
  );
  lines.remove(lines.keys[0]);
  await loading;
  await shows().toBe('2,b,3,c');
  expect(order.changes()).toEqual({ lines: ORDER.lines.slice(1) });
});

test('formwire adds, moves, removes and renames no node', async () => {
  const { form, order, lines } = start();
  await order.load(ORDER);
  const observer = new MutationObserver(() => {});
  observer.observe(form, { subtree: true, childList: true, attributeFilter: ['name', 'id'] });
  lines.remove(lines.keys[0]);
  lines.add();
  await Promise.resolve();
  expect(observer.takeRecords()).toEqual([]);
});

test('a list with no rows is an empty array, which an error about it does not get lost in', async () => {
  const send = vi.fn(() => Promise.reject({ errors: { lines: ['Add a line.'] } }));
  const { form, order, lines, shows } = start({ send });
  await order.load(ORDER);
  for (const key of lines.keys) lines.remove(key);
  await shows().toBe('');
  expect([order.changes(), serialize(form, { format: 'object' }).lines, serialize(form)]).toEqual([
    { lines: [] },
    [],
    'title=Tea',
  ]);
  form.requestSubmit();
  await expect.poll(() => form.lastElementChild.textContent).toBe('Add a line.');
  expect(order.state.errors).toEqual([{ name: 'lines', message: 'Add a line.' }]);
});

test('rows that are not rendered are not sent as none, and have their values when they come back', async () => {
  const { form, order, shows, type, remount, state } = start();
  await order.load(ORDER);
  type('lines[1][sku]', 'B');
  await state().toMatchObject({ changed: ['lines[1][sku]'] });
  form.querySelector('section').replaceChildren();
  expect(serialize(form, { format: 'object' })).toEqual({ title: 'Tea' });
  remount();
  await shows().toBe('1,a,2,B,3,c');
  await state().toMatchObject({ changed: ['lines[1][sku]'] });
});

describe('an answer', () => {
  async function sending() {
    const answer = {};
    const send = () => new Promise((resolve, reject) => Object.assign(answer, { resolve, reject }));
    const page = start({ send, savedRecord: (record) => record });
    await page.order.load(ORDER);
    const submit = () => (
      page.form.requestSubmit(),
      expect.poll(() => answer.resolve).toBeTruthy()
    );
    return { ...page, answer, submit };
  }

  test('finds a row that has moved, with its id or its error', async () => {
    const { order, lines, shows, answer, submit, state } = await sending();
    const d = lines.add({ sku: 'd' });
    await submit();
    lines.move(d, 0);
    await shows().toBe(',d,1,a,2,b,3,c');
    answer.resolve({ lines: [...ORDER.lines, lineOf('4', 'd')] });
    await shows().toBe('4,d,1,a,2,b,3,c');
    await state().toMatchObject({ status: 'done', dirty: true });
    answer.resolve = undefined;
    await submit();
    lines.move(d, 2);
    await shows().toBe('1,a,2,b,4,d,3,c');
    answer.reject({ errors: { 'lines.0.sku': ['Unknown'] } });
    await expect
      .poll(() => order.state.errors)
      .toEqual([{ name: 'lines[2][sku]', message: 'Unknown' }]);
  });

  test("has the page render the server's own rows", async () => {
    const { lines, shows, answer, submit, state } = await sending();
    const [a, , c] = lines.keys;
    await submit();
    answer.resolve({ lines: [lineOf('3', 'c'), lineOf('1', 'a'), lineOf('8', 'gift')] });
    await shows().toBe('3,c,1,a,8,gift');
    await state().toMatchObject({ status: 'done', dirty: false });
    expect(lines.keys.slice(0, 2)).toEqual([c, a]);
  });

  test('takes the id from a row that it has deleted, and that is back', async () => {
    const { order, lines, shows, answer, submit } = await sending();
    lines.remove(lines.keys[0]);
    await submit();
    await order.revert();
    answer.resolve({ lines: ORDER.lines.slice(1) });
    await shows().toBe(',a,2,b,3,c');
  });
});

describe('a draft', () => {
  async function reopened(edit, record) {
    const first = start({ draft: true });
    await first.order.load(ORDER);
    await edit(first);
    first.order.stop();
    const page = start({ draft: true });
    await page.order.load(record);
    return page;
  }

  test("is merged by id with a colleague's rows", async () => {
    const { shows } = await reopened(
      async ({ lines, shows, type }) => {
        type('lines[2][sku]', 'C');
        lines.remove(lines.keys[0]);
        await shows().toBe('2,b,3,C');
      },
      { ...ORDER, lines: [lineOf('5', 'e'), ...ORDER.lines] },
    );
    await shows().toBe('5,e,2,b,3,C');
  });

  test.each([
    ['a removal', ({ lines }) => lines.remove(lines.keys[0]), '2,b,3,c', 'lines[0]'],
    [
      'an edit of the first row',
      ({ type }) => type('lines[0][sku]', 'A'),
      '1,A,2,b,3,c',
      'lines[0][sku]',
    ],
  ])('has %s discarded by itself', async (_, edit, edited, name) => {
    const { order, shows } = await reopened(
      (page) => (edit(page), page.shows().toBe(edited)),
      ORDER,
    );
    await shows().toBe(edited);
    await order.discardDraft([name]);
    await shows().toBe('1,a,2,b,3,c');
  });
});

test("a list of editRows works beside it, and a table's own data-row-key is no row", async () => {
  const notes =
    '<fieldset data-rows=notes><template><p data-row><input name="notes[0][text]"></p></template></fieldset>';
  const { form, order, lines, shows, type } = start(
    {},
    `${notes}<p data-row-key=1><input name=other></p>`,
  );
  await order.load({ ...ORDER, notes: [{ text: 'x' }, { text: 'y' }], other: 'z' });
  const loaded = serialize(form);
  order.rows.remove(form.querySelector('[data-row]'));
  lines.remove(lines.keys[0]);
  type('other', 'Z');
  await shows().toBe('2,b,3,c');
  expect(order.changes()).toEqual({
    lines: ORDER.lines.slice(1),
    notes: [{ text: 'y' }],
    other: 'Z',
  });
  await order.revert();
  expect(serialize(form)).toBe(loaded);
});

test.each([
  [{}, 'lines[0][ship][to]', 'lines[0][tags][]'],
  [{ notation: 'dot' }, 'lines.0.ship.to', 'lines.0.tags[]'],
])('names follow the options %j', (options, ...names) => {
  const { lines } = start(options);
  const key = lines.add();
  expect([lines.name(key, 'ship[to]'), lines.name(key, 'tags[]')]).toEqual(names);
});

test("names follow a preset's joiner", async () => {
  const { form, lines } = start({
    keySplitter: forDjango.keySplitter,
    keyJoiner: forDjango.keyJoiner,
  });
  lines.add({ sku: 'a' });
  await expect.poll(() => serialize(form)).toBe('title=&lines-0-id=&lines-0-sku=a');
});

test('a wrong call is refused, and names its cause', async () => {
  const { order, lines } = start();
  expect(() => order.list('')).toThrow('the name of a list');
  expect(() => lines.name('nobody', 'sku')).toThrow('the key of a row of "lines"');
  expect(() => lines.add({}, 0.5)).toThrow('a position');
  await expect(order.load({ lines: Array(10_001).fill({}) })).rejects.toMatchObject({
    code: 'too-large',
    field: 'lines',
  });
});

test("a page that gives a row another's element is told", async () => {
  const onError = vi.fn();
  const { form, order, lines } = start({ onError });
  await order.load(ORDER);
  const [first, second] = form.querySelectorAll('[data-row-key]');
  [first.dataset.rowKey, second.dataset.rowKey] = [lines.keys[1], lines.keys[0]];
  await expect
    .poll(() => onError.mock.calls[0]?.[0].message)
    .toMatch(/"lines" has another row's element/);
});

test('the rows option is called once at a restore', async () => {
  function open() {
    const form = render('<form id=own><section></section></form>');
    const rows = vi.fn((name, count) => {
      const section = form.firstElementChild;
      while (section.children.length > count) section.lastElementChild.remove();
      for (let at = section.children.length; at < count; at++) {
        section.insertAdjacentHTML('beforeend', `<input name="lines[${at}][sku]">`);
      }
    });
    rows('lines', 1);
    rows.mockClear();
    const order = connect(form, { draft: true, rows });
    onTestFinished(() => (order.stop(), localStorage.clear()));
    return { form, order, rows };
  }
  const first = open();
  await first.order.ready;
  first.rows('lines', 3);
  for (const input of first.form.elements) {
    input.value = 'x';
    input.dispatchEvent(new Event('input', { bubbles: true }));
  }
  first.order.stop();
  const { order, rows } = open();
  await order.ready;
  expect(rows.mock.calls).toEqual([['lines', 3]]);
});
