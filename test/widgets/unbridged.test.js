// With no bridge, nothing is silent.
import { describe, expect, test } from 'vitest';
import { userOf, WIDGETS } from './editors.js';
import { CLEAN, holds, needPresets, open, PATIENT, write } from './harness.js';
import { fieldOf, openRecipe } from './recipes.js';

const EDITORS = Object.keys(WIDGETS).filter((heading) => WIDGETS[heading].isEditor);

describe.each(EDITORS)('%s', (heading) => {
  async function openEditor(main = '') {
    const field = fieldOf(heading, 'body', 'Hello');
    const start = "await setUp(control, false); widgets.get(control).set('Hello')";
    const page = await openRecipe(heading, field, `${start}; ${main}`);
    return [page, userOf(page, heading)];
  }

  test('an edit counts as unsaved, and a look does not', async () => {
    const [page, user] = await openEditor('window.tracker = track(form, { warn: true })');
    await user.type(0, '');
    expect(await page.evaluate('tracker.dirty')).toBe(false);
    await page.keyboard.type('!');
    await holds(page, 'tracker.dirty').toBe(true);
    await page.click('#away');
    expect(await page.evaluate('tracker.dirty')).toBe(true);
    const dialogs = [];
    page.on('dialog', (dialog) => (dialogs.push(dialog.type()), dialog.accept()));
    await page.reload();
    expect(dialogs).toEqual(['beforeunload']);
  });

  test('a submit sends what the editor copies in a later submit listener, and all is saved', async () => {
    // The other editors add such a listener themselves.
    const copy = /Quill|Tiptap/.test(heading)
      ? "form.addEventListener('submit', () => (control.value = widgets.get(control).get()));"
      : '';
    const page = await openRecipe(
      heading,
      fieldOf(heading, 'body', 'Hello'),
      `window.order = connect(form);
       await setUp(control, false);
       widgets.get(control).set('Hello');
       ${copy}`,
    );
    await userOf(page, heading).type();
    await holds(page, 'order.state.dirty').toBe(true);
    await page.click('#save');
    await expect.poll(() => page.posts, PATIENT).toEqual([{ body: WIDGETS[heading].typed.value }]);
    await holds(page, 'order.state').toMatchObject({ status: 'done', dirty: false });
  });

  test('fill reports a write that does not reach it, and names bridge', async () => {
    const [page, user] = await openEditor();
    const report = await page.evaluate("fill(form, { body: 'Bye' })");
    expect(report).toEqual({ ...needPresets('body'), changed: [] });
    expect([await user.shown(), await page.evaluate('control.value')]).toEqual(['Hello', 'Hello']);
  });

  // A bare hidden input is no sign of a widget.
  if (heading !== 'Quill') {
    test('so does deserialize, which leaves the value for the page to pass on', async () => {
      const [page] = await openEditor();
      expect(await page.evaluate("deserialize(form, { body: 'Bye' }).rejected")).toEqual([
        { name: 'body', value: 'Bye', reason: expect.stringContaining('bridge') },
      ]);
      expect(await page.evaluate('control.value')).toBe('Bye');
    });
  }

  test('fill raises no alarm if the page passes the value on', async () => {
    const [page, user] = await openEditor(
      "control.addEventListener('change', () => widgets.get(control).set(control.value))",
    );
    expect(await page.evaluate("fill(form, { body: 'Bye' })")).toMatchObject(CLEAN);
    await user.sees('Bye');
  });
});

test('enhance sends the amount that a later submit listener takes from AutoNumeric', async () => {
  const page = await openRecipe(
    'AutoNumeric',
    '<div class=field><input type=hidden data-widget><input name=amount></div>',
    `enhance(form);
     await setUp(control, false);
     const input = form.elements.amount;
     form.addEventListener('submit', () => (input.value = widgets.get(control).get()));`,
  );
  await userOf(page, 'AutoNumeric').type();
  await page.click('#save');
  await expect.poll(() => page.posts, PATIENT).toEqual([{ amount: '5678.25' }]);
});

test.each(['#elsewhere', '[name=amount]'])(
  'an amount that AutoNumeric does not take is reported, with the focus at %s',
  async (focused) => {
    const page = await open('formatted');
    await page.evaluate((selector) => document.querySelector(selector)?.focus(), focused);
    expect(await write(page, { amount: 99.5 })).toMatchObject({
      report: needPresets('amount'),
      state: { amount: '1234.5' },
      shown: { amount: '1,234.50' },
    });
  },
);

test('a number whose country code intl-tel-input keeps to itself is reported', async () => {
  const page = await open('formatted');
  const { report } = await write(page, { phone: '+33612345678' });
  expect(report.altered).toEqual([{ name: 'phone', value: '+33612345678', actual: '612345678' }]);
});
