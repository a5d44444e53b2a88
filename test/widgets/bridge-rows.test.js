// Bridged widgets in rows, started by the manual's recipe.
import { describe, expect, test } from 'vitest';
import { userOf, WIDGETS } from './editors.js';
import { CLEAN, holds } from './harness.js';
import { fieldOf, openRecipe, samplesOf } from './recipes.js';

const READ = 'serialize(form, { hash: true, empty: true }).lines.map(({ body }) => body)';
const [START, RESTART] = samplesOf('Editors in rows');

describe.each([
  ...Object.keys(WIDGETS).map((heading) => [heading, 'with']),
  ['TinyMCE', 'without'],
])('%s, %s moveBefore', (heading, moving) => {
  const { first, second, typed } = WIDGETS[heading];
  const buttons = ['copy', 'up', 'remove'].map(
    (action) => `<button data-rows-${action}>${action}</button>`,
  );
  const row = (key, value) =>
    `<div data-row>${fieldOf(heading, `lines[${key}][body]`, value).replace('data-widget', `$& id=lines_${key}_body`)}${buttons.join('')}</div>`;

  async function open() {
    const page = await openRecipe(
      heading,
      `<fieldset name=lines data-rows>
        ${row(0, first.value)}<template>${row(0)}</template><button data-rows-add>add</button>
      </fieldset>`,
      `${moving === 'with' ? '' : 'delete Element.prototype.moveBefore;'}
       window.order = connect(form, { draft: true });
       ${START}
       ${heading === 'TinyMCE' ? RESTART : ''}
       window.report = await order.ready;`,
    );
    const user = userOf(page, heading);
    const press = (action, at = 0) => page.locator(`[data-rows-${action}]`).nth(at).click();
    async function has(...values) {
      await holds(page, READ).toEqual(values.map(({ value }) => value));
      await holds(page, "[...form.querySelectorAll('[data-widget]')].every(isStarted)").toBe(true);
      for (const [at, { shown }] of values.entries()) await user.sees(shown, at);
    }
    return { page, user, press, has };
  }

  test('a row is copied, edited, moved, restored from a draft and sent', async () => {
    const { page, user, press, has } = await open();
    await has(first);
    await press('copy');
    await has(first, first);
    await user.type(1);
    await has(first, typed);
    await press('up', 1);
    await has(typed, first);
    await user.type(1);
    await has(typed, typed);
    const data = { lines: [{ body: typed.value }, { body: second.value }] };
    expect(await page.evaluate((data) => window.fill(document.forms[0], data), data)).toMatchObject(
      CLEAN,
    );
    await has(typed, second);

    await page.reload();
    await page.evaluate('ready');
    await has(typed, second);
    expect(await page.evaluate('report')).toMatchObject(CLEAN);
    await page.click('#save');
    await holds(page, 'order.state.dirty').toBe(false);
    expect(page.posts).toEqual([{ 'lines[0][body]': typed.value, 'lines[1][body]': second.value }]);
  });

  test('rows are added and removed, and all is reverted', async () => {
    const { page, user, press, has } = await open();
    const blank = { value: '', shown: '' };
    await has(first);
    await press('add');
    await has(first, blank);
    await user.type(1);
    await holds(page, `${READ}[1]`).not.toBe('');
    await press('remove', 0);
    await holds(page, `${READ}.length`).toBe(1);
    await press('add');
    await holds(page, `${READ}.length`).toBe(2);
    await user.type(1);
    await holds(page, `${READ}[1]`).not.toBe('');
    expect(await page.evaluate('order.revert()')).toMatchObject(CLEAN);
    await has(first);
    await holds(page, 'order.state.dirty').toBe(false);
    await user.type();
    await has(typed);
  });

  test('a record is loaded into new rows, and is clean', async () => {
    const { page, has } = await open();
    const record = { lines: [second, first, second].map(({ value }) => ({ body: value })) };
    expect(await page.evaluate((record) => window.order.load(record), record)).toMatchObject(CLEAN);
    await has(second, first, second);
    expect(await page.evaluate('order.state.dirty')).toBe(false);
  });
});
