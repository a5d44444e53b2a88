import { expect, test } from 'vitest';
import { button, label } from '../page.js';
import { lostConnection, serverError, slowAnswer } from '../site.js';

const TAKEN = 'This handle is taken.';

export default () => {
  test('are validated one by one, and a late refusal opens its step', async ({ page, site }) => {
    const state = () => page.until('() => [probe.focused(), probe.errors()]');
    await page.goto('steps/');
    await page.fill(label('Handle'), 'coffee');
    await state().toEqual(['handle', { handle: TAKEN }]);
    // Not a reload, on which Firefox puts the values back itself.
    await page.goto('test/blank');
    await page.goto('steps/');
    await page.seen('[data-draft=restored]').toHaveLength(1);
    await page.press(button('Next'));
    await state().toEqual(['name', { name: 'Name your shop.', handle: TAKEN }]);
    await page.typeAlong('Bean There');
    await page.type('beans');
    await page.key('Enter');
    await state().toEqual(['owner', {}]);
    await page.typeAlong('Ada');
    await page.type('ada@example.org');
    await page.press(button('Back'));
    await state().toEqual(['name', {}]);
    await page.key('Enter');
    await state().toEqual(['owner', {}]);
    await page.key('Enter');
    await state().toEqual(['plan', {}]);
    await page.key('Space', 'Enter');
    await state().toEqual(['terms', { terms: 'Accept the terms to open a shop.' }]);
    expect(await page.faults()).toEqual([]);
    await page.key('Space');

    const body = new URLSearchParams(
      'name=B&handle=beans&owner=Bo&email=b@b.org&plan=pro&terms=on',
    );
    expect((await site.fetch('api/shop', { method: 'POST', body })).status).toBe(201);
    await page.key('Enter');
    await state().toEqual(['handle', { handle: TAKEN }]);
    await page.fill(label('Handle'), 'bean-there');
    for (const first of ['owner', 'plan']) {
      await page.key('Enter');
      await state().toEqual([first, {}]);
    }
    await page.key('Enter');
    await page.text('#done').toBe('Bean There is open, as @bean-there.');
    await state().toEqual(['done', {}]);
  });

  test('show a slow check, until it is answered or its value is changed', async ({
    page,
    site,
  }) => {
    const slow = slowAnswer();
    site.troubles.set('/api/handle', slow);
    await page.goto('steps/');
    await page.fill(label('Handle'), 'tea');
    await page.seen('#checking').toEqual(['Checking the handle…']);
    await page.fill(label('Handle'), 't');
    await page.text('#checking').toBe('');
    await page.fill(label('Handle'), 'coffee');
    await page.key('Tab');
    await page.seen('#checking').toEqual(['Checking the handle…']);
    slow.release();
    await page.errors().toEqual({ handle: TAKEN });
    await page.text('#checking').toBe('');
  });

  test.for([
    ['answers 500', () => ({ ...serverError(), body: '{ "message": "Stack overflow" }' })],
    ['loses its connection', lostConnection],
  ])('show a check that %s, and go on', async ([, trouble], { page, site }) => {
    site.troubles.set('/api/handle', trouble);
    await page.goto('steps/');
    await page.fill(label('Shop name'), 'Leaf');
    await page.fill(label('Handle'), 'leaf');
    await page.key('Enter');
    await page.focused().toBe('owner');
    await page.seen('#checking').toEqual([expect.stringContaining('could not be checked')]);
    await page.errors().toEqual({});
  });
};
