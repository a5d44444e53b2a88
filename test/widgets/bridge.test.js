// Each recipe for `bridge` in the manual, with its real widget.
import { describe, expect, test } from 'vitest';
import { userOf, WIDGETS } from './editors.js';
import { CLEAN, holds, PATIENT } from './harness.js';
import { fieldOf, openRecipe, recipe } from './recipes.js';

const READ = 'serialize(form, { hash: true, empty: true }).body';
const STORED = 'Object.values(localStorage).join()';

describe.each(Object.entries(WIDGETS))('%s', (heading, { first, second, typed, isEditor }) => {
  async function open(main = '', field = fieldOf(heading, 'body', first.value)) {
    // Tracking starts before the widget has, as on a page whose editor loads slowly.
    const page = await openRecipe(
      heading,
      field,
      `window.tracker = track(form);
       window.heard = [];
       for (const type of ['input', 'change']) control.addEventListener(type, () => heard.push(type));
       const started = setUp(control);
       ${main};
       await started;`,
    );
    return [page, userOf(page, heading)];
  }
  const write = (page, call, body) =>
    page.evaluate(`(async () => {
      const { changed, ...report } = await ${call}(form, ${JSON.stringify({ body })});
      return report;
    })()`);

  test('is bridged in six lines', () => {
    expect(recipe(heading).call.split('\n').length).toBeLessThanOrEqual(6);
  });

  test('starts clean, and an edit is read, unsaved, sent and reverted', async () => {
    const [page, user] = await open();
    await user.sees(first.shown);
    await user.enter();
    await page.click('#save');
    await expect.poll(() => page.posts.length, PATIENT).toBe(1);
    expect(await page.evaluate(`[${READ}, tracker.dirty, heard]`)).toEqual([
      first.value,
      false,
      [],
    ]);

    await page.evaluate('sets.length = 0');
    await user.type();
    await holds(page, `[${READ}, tracker.dirty]`).toEqual([typed.value, true]);
    expect([await user.shown(), await page.evaluate('sets')]).toEqual([typed.shown, []]);
    await page.click('#save');
    await expect
      .poll(() => page.posts, PATIENT)
      .toEqual([{ body: first.value }, { body: typed.value }]);

    expect(await page.evaluate('tracker.revert()')).toMatchObject(CLEAN);
    await user.sees(first.shown);
    expect(await page.evaluate(`[${READ}, tracker.dirty]`)).toEqual([first.value, false]);
  });

  test.each(['deserialize', 'fill'])('%s reaches it, with no echo and no focus', async (call) => {
    const [page, user] = await open();
    await page.focus('#away');
    await page.evaluate('sets.length = 0');
    expect(await write(page, call, second.value)).toEqual(CLEAN);
    await user.sees(second.shown);
    expect(await page.evaluate(`[${READ}, sets, heard, document.activeElement.id]`)).toEqual([
      second.value,
      [second.value],
      call === 'fill' ? ['input', 'change'] : [],
      'away',
    ]);
    await page.evaluate('form.submit()');
    await expect.poll(() => page.posts.length, PATIENT).toBe(1);
    expect(await write(page, call, null)).toEqual(CLEAN);
    await user.sees('');
    expect(await page.evaluate(READ)).toBe('');
  });

  test('a reset brings back the first value, also after a submit', async () => {
    const [page, user] = await open();
    await user.type();
    await page.click('#save');
    await page.evaluate(async () => {
      document.forms[0].reset();
      for (let turn = 0; turn < 3; turn++) await new Promise((resolve) => setTimeout(resolve));
    });
    await user.sees(first.shown);
    expect(await page.evaluate(`[${READ}, tracker.dirty]`)).toEqual([first.value, false]);
  });

  test('a draft comes back after a reload', async () => {
    const [page, user] = await open('window.report = await persist(form).ready');
    await page.reload();
    await page.evaluate('ready');
    expect(await page.evaluate('report')).toBe(undefined);
    await user.type();
    await holds(page, STORED).toContain(typed.value);
    for (let reloads = 0; reloads < 2; reloads++) {
      await page.reload();
      await page.evaluate('ready');
      await user.sees(typed.shown);
      expect(await page.evaluate(`[report, ${READ}, tracker.dirty]`)).toMatchObject([
        CLEAN,
        typed.value,
        true,
      ]);
    }
  });

  test("a server's error is shown at it, takes the focus there, and ends with an edit", async () => {
    const [page, user] = await open('enhance(form)');
    page.answer = { status: 422, json: { errors: { body: 'Not that' } } };
    await page.click('#save');
    const note = page.getByRole('alert').filter({ hasText: 'Not that' });
    await note.click({ trial: true });
    expect(await page.locator('[aria-invalid=true]').count()).toBe(1);
    await page.keyboard.press(typed.replaces ? 'Control+a' : 'Control+End');
    await page.keyboard.type('7');
    await expect.poll(user.shown, PATIENT).toMatch(/7$/);
    await note.waitFor({ state: 'detached' });
    expect(await page.locator('[aria-invalid=true]').count()).toBe(0);
  });

  test('a widget that is made after the draft is restored shows it', async () => {
    const page = await openRecipe(
      heading,
      fieldOf(heading, 'body', first.value),
      'await persist(form).ready; await setUp(control);',
    );
    const user = userOf(page, heading);
    await user.type();
    await holds(page, STORED).toContain(typed.value);
    await page.reload();
    await page.evaluate('ready');
    await user.sees(typed.shown);
  });

  test('a value for which set throws is rejected, and stays in the draft', async () => {
    const [page, user] = await open(
      `
      await started;
      if (localStorage.length) widgets.get(control).set = () => { throw new Error('Broken'); };
      window.report = await persist(form).ready`,
      `${fieldOf(heading, 'body', first.value)}<input name=title>`,
    );
    await user.type();
    await holds(page, STORED).toContain(typed.value);
    await page.reload();
    await page.evaluate('ready');
    expect((await page.evaluate('report')).rejected).toEqual([
      { name: 'body', value: typed.value, reason: expect.stringContaining('Broken') },
    ]);
    await page.fill('[name=title]', 'Another edit');
    await holds(page, STORED).toContain('Another edit');
    expect(await page.evaluate(STORED)).toContain(typed.value);
    expect([await user.shown(), await page.evaluate(READ)]).toEqual([first.shown, first.value]);
  });

  if (!isEditor) return;

  test('the caret stays where the user types, through a fill of the same text', async () => {
    const [page, user] = await open('persist(form)');
    await user.type(0, '');
    await page.evaluate('sets.length = 0');
    await page.keyboard.press('ArrowLeft');
    await page.keyboard.type('ab');
    await holds(page, READ).toContain('Hellabo');
    await page.evaluate('fill(form, serialize(form))');
    await page.keyboard.type('cd');
    await user.sees('Hellabcdo');
    expect(await page.evaluate('sets')).toEqual([]);
  });

  test('a composition goes on unbroken', async () => {
    const [page, user] = await open('persist(form)');
    await user.type(0, '');
    await page.evaluate('sets.length = 0');
    const ime = await page.context().newCDPSession(page);
    for (const text of ['に', 'にほ', 'にほん']) {
      const at = text.length;
      await ime.send('Input.imeSetComposition', { text, selectionStart: at, selectionEnd: at });
      await user.sees(`Hello${text}`);
    }
    expect((await write(page, 'fill', second.value)).rejected).toHaveLength(1);
    await ime.send('Input.insertText', { text: '日本' });
    await user.sees('Hello日本');
    await holds(page, READ).toContain('Hello日本');
    expect(await page.evaluate('sets')).toEqual([]);
  });

  test('formatting alone is an edit, and undoing it is clean', async () => {
    const [page, user] = await open();
    await user.enter();
    await page.keyboard.press('Control+a');
    await expect
      .poll(() => user.box().evaluate((box) => `${box.ownerDocument.getSelection()}`), PATIENT)
      .toContain('Hello');
    await page.keyboard.press('Control+b');
    await holds(page, READ).toMatch(/<strong>Hello|\*\*Hello/);
    await page.keyboard.press('Control+z');
    await holds(page, `[${READ}, tracker.dirty]`).toEqual([first.value, false]);
  });

  test("a draft's markup goes to set alone, and runs nowhere", async () => {
    const [page, user] = await open('await started; window.report = await persist(form).ready');
    await user.type();
    await holds(page, STORED).toContain(typed.value);
    const markup = "<p>Hi<img src='data:,' onerror='top.hasRun = true'></p>";
    await page.addInitScript(
      ([from, to]) => {
        for (const [key, text] of Object.entries(localStorage))
          localStorage[key] = text.replace(from, to);
      },
      [typed.value, markup],
    );
    await page.reload();
    await page.evaluate('ready');
    expect(await page.evaluate('sets')).toContain(markup);
    await expect.poll(user.shown, PATIENT).toContain('Hi');
    expect(await page.evaluate("[window.hasRun, form.querySelector('[onerror]')]")).toEqual([
      undefined,
      null,
    ]);
  });

  test('a label leads to it, and an empty one that is required says so', async () => {
    const field = fieldOf(heading, 'body')
      .replace(/<input type="hidden"[^>]*>/, '<textarea name=body data-widget hidden></textarea>')
      .replace('<textarea', '<textarea id=body required');
    const [page, user] = await open(
      "enhance(form, { validateOn: 'blur' })",
      `<label for=body>Text</label>${field}`,
    );
    await page.click('label[for=body]');
    await page.keyboard.type('a');
    await user.sees('a');
    await page.keyboard.press('Backspace');
    await holds(page, READ).toBe('');
    await page.click('#away');
    await page.locator('.formwire-error').waitFor();
    await page.click('#save');
    await holds(page, "!!document.activeElement.closest('.field')").toBe(true);
    expect(page.posts).toEqual([]);
    await page.keyboard.type('b');
    await page.locator('.formwire-error').waitFor({ state: 'detached' });
  });
});

test('intl-tel-input: choosing a country alone is an edit', async () => {
  const heading = 'intl-tel-input';
  const page = await openRecipe(
    heading,
    fieldOf(heading, 'body', '+33612345678'),
    'await setUp(control)',
  );
  await page.click('.iti__selected-country');
  await page.click('[role=option][data-iso2=nl]');
  await holds(page, READ).toBe('+31612345678');
});

test('AutoNumeric: an amount out of its range is rejected, and a rounded one altered', async () => {
  const heading = 'AutoNumeric';
  const page = await openRecipe(heading, fieldOf(heading, 'body', '1'), 'await setUp(control)');
  const tooMuch = await page.evaluate("fill(form, { body: '99999999999999999' })");
  expect([tooMuch.rejected.length, await page.evaluate(READ)]).toEqual([1, '1']);
  const { altered } = await page.evaluate('fill(form, { body: 1.236 })');
  expect(altered).toEqual([{ name: 'body', value: 1.236, actual: '1.24' }]);
  await userOf(page, heading).sees('1.24');
});
