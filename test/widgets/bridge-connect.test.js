// Bridged widgets in a form that `connect` looks after.
import { describe, expect, test } from 'vitest';
import { userOf, WIDGETS } from './editors.js';
import { holds } from './harness.js';
import { fieldOf, openRecipe } from './recipes.js';

describe.each(Object.entries(WIDGETS))('%s', (heading, { first, second, typed }) => {
  test('is clean, edited, reset, edited and saved, and the answer is shown', async () => {
    const page = await openRecipe(
      heading,
      `${fieldOf(heading, 'body', first.value)}<button type=reset id=undo>Undo</button>`,
      `const started = setUp(control);
       const savedRecord = (response) => response.json();
       window.order = connect(form, { draft: true, warn: true, savedRecord });
       await Promise.all([started, order.ready]);`,
    );
    const user = userOf(page, heading);
    const dialogs = [];
    page.on('dialog', (dialog) => (dialogs.push(dialog.type()), dialog.accept()));
    async function reload() {
      await page.reload();
      await page.evaluate('ready');
      return page.evaluate('order.state');
    }
    const clean = { dirty: false, draft: 'none' };

    await user.enter();
    expect([await reload(), dialogs]).toMatchObject([clean, []]);

    await user.type();
    await holds(page, 'order.state.dirty').toBe(true);
    expect([await reload(), dialogs]).toMatchObject([
      { dirty: true, draft: 'restored' },
      ['beforeunload'],
    ]);
    await user.sees(typed.shown);
    await page.click('#undo');
    await user.sees(first.shown);
    await holds(page, '[control.value, order.state.dirty]').toEqual([first.value, false]);
    expect(await reload()).toMatchObject(clean);

    await user.type();
    page.answer = { json: { body: second.value } };
    await page.click('#save');
    await user.sees(second.shown);
    await holds(page, 'order.state').toMatchObject({ status: 'done', dirty: false });
    expect(page.posts).toEqual([{ body: typed.value }]);
    expect([await reload(), dialogs.length]).toMatchObject([clean, 1]);
  });
});
