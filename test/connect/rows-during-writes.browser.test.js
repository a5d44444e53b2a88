// A write goes by the names of rows, and the user renumbers them before it has settled.
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { userEvent } from 'vitest/browser';
import { connect } from '../../src/connect/index.ts';
import { fill, serialize } from '../../src/index.ts';
import { editRows } from '../../src/rows/index.ts';
import { render } from '../support/render.js';

const [A, B, C] = ['a', 'b', 'c'].map((sku, at) => ({ id: `${at + 1}`, sku }));
const ORDER = { lines: [A, B, C] };

const orderForm = () =>
  render(`<form id=order><fieldset name=lines data-rows><template><div data-row>
    <input name=lines[0][id] type=hidden><input name=lines[0][sku]>
    <button data-rows-up>Up</button><button data-rows-copy>Copy</button>
    <button data-rows-remove>Remove</button><button type=button class=own>Own</button>
  </div></template><button data-rows-add>Add</button></fieldset></form>`);

const linesOf = (form) => serialize(form, { format: 'object' }).lines;
const press = (form, row, button) => userEvent.click(form.querySelectorAll(button)[row]);

const onOwnButton = (form, act) =>
  form.addEventListener('click', ({ target }) => target.matches('.own') && act(target));

/** Lets a write put in its values, and keeps it from settling until the user has acted. */
async function actDuring(form, write, act) {
  const clock = vi.useFakeTimers({ toFake: ['setTimeout', 'requestAnimationFrame'] });
  onTestFinished(clock.useRealTimers);
  let isOver = false;
  const writing = write().finally(() => (isOver = true));
  await new Promise((resolve) =>
    form.addEventListener('change', ({ target }) => target.value === 'c' && resolve()),
  );
  await act();
  expect(isOver).toBe(false);
  await vi.waitUntil(() => isOver, { timeout: 10_000 });
  await clock.runOnlyPendingTimersAsync();
  clock.useRealTimers();
  return writing;
}

function connected(form) {
  const order = connect(form);
  onTestFinished(order.stop);
  return order;
}

describe.each([
  ['up', 2, [A, C, B], (rows, row) => rows.move(row, 1)],
  ['remove', 0, [B, C], (rows, row) => rows.remove(row)],
  ['remove', 2, [A, B], (rows, row) => rows.remove(row)],
  ['copy', 0, [A, { ...A, id: '' }, B, C], (rows, row) => rows.copy(row)],
])('"%s" in row %i', (action, row, lines, call) => {
  test('during a load is an edit of the record', async () => {
    const form = orderForm();
    const order = connected(form);
    const act = () => press(form, row, `[data-rows-${action}]`);
    await actDuring(form, () => order.load(ORDER), act);
    expect([linesOf(form), order.changes()]).toEqual([lines, { lines }]);
    await order.revert();
    expect(linesOf(form)).toEqual(ORDER.lines);
  });

  test.each([`[data-rows-${action}]`, '.own'])('by %s outlasts a revert', async (button) => {
    const form = orderForm();
    const order = connected(form);
    onOwnButton(form, (target) => call(order.rows, target));
    await order.load(ORDER);
    for (const at of [0, 2]) await userEvent.fill(form.elements[`lines[${at}][sku]`], 'typo');
    await actDuring(form, order.revert, () => press(form, row, button));
    expect([linesOf(form), order.changes()]).toEqual([lines, { lines }]);
  });

  test("by the page's own button outlasts a fill", async () => {
    const form = orderForm();
    const rows = editRows(form);
    onTestFinished(rows.stop);
    onOwnButton(form, (target) => call(rows, target));
    const write = () => fill(form, ORDER, { rows: rows.resize });
    await actDuring(form, write, () => press(form, row, '.own'));
    expect(linesOf(form)).toEqual(lines);
  });
});

test('a row that the user adds during a fill is there at once, and is left to them', async () => {
  const form = orderForm();
  const rows = editRows(form);
  onTestFinished(rows.stop);
  form.querySelector('template').content.querySelector('input:not([type])').defaultValue = 'new';
  const write = () => fill(form, ORDER, { rows: rows.resize, missing: 'clear' });
  await actDuring(form, write, async () => {
    await press(form, 0, '[data-rows-add]');
    expect(document.activeElement.name).toBe('lines[3][sku]');
  });
  expect(linesOf(form)).toEqual([A, B, C, { id: '', sku: 'new' }]);
});

test('rows that the page itself changes as it is filled get the data by their new names', async () => {
  const form = orderForm();
  const rows = editRows(form);
  onTestFinished(rows.stop);
  const onChange = ({ target }) => queueMicrotask(() => rows.move(target, 2));
  form.addEventListener('change', onChange, { once: true });
  const { rejected } = await fill(form, ORDER, { rows: rows.resize });
  expect([linesOf(form), rejected]).toEqual([ORDER.lines, []]);
});
