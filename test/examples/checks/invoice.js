import { expect, test } from 'vitest';
import { button, label } from '../page.js';
import { lostConnection, serverError, slowAnswer } from '../site.js';

const NOTE = '[role=textbox]';
const BANNER = '.banner p';

export default () => {
  let first;

  async function open({ page, site }, changes) {
    first ??= await (await site.fetch('api/invoice')).json();
    const { status } = await site.fetch('api/invoice', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ ...first, ...changes }),
    });
    expect(status).toBe(200);
    await page.goto('invoice/');
    await page.seen('output').toEqual(['€97.40', 'Saved']);
  }

  test('adds up, offers its draft, shows errors on its rows, and saves', async ({ page, site }) => {
    await open({ page, site });
    await page.press(button('Remove'));
    await page.seen('output').toEqual(['€23.40', 'Unsaved changes']);
    await page.press(button('Discard changes'));
    await page.seen('output').toEqual(['€97.40', 'Saved']);

    await page.press(button('Add a line'));
    await page.typeAlong('Cups', '0', '0.2');
    await page.errors().toEqual({ 'lines[2][qty]': 'Order at least one.' });
    await page.fill(label('Quantity', -1), '51');
    await page.press(button('Move up', 2));
    await page.value(label('Item', 1)).toBe('Cups');
    await page.press(button('Remove'));
    await page.value(label('Item')).toBe('Cups');
    await page.press(button('Copy', 1));
    await page.value(label('Item', 2)).toBe('Oat milk');
    await page.press(NOTE, 'Control+a');
    await page.press(button('Italic'));
    await page.type('Ring');
    await page.seen('output').toEqual(['€57.00', 'Unsaved changes']);
    await page.seen(BANNER).toEqual([]);

    await page.reload();
    await page.seen(BANNER).toEqual(['You have a draft of this invoice.']);
    await page.seen('output').toEqual(['€97.40', 'Saved']);
    expect(await page.faults()).toEqual([]);
    await page.press(button('Restore draft'));
    await page.seen('output').toEqual(['€57.00', 'Unsaved changes']);
    await page.seen(BANNER).toEqual([]);
    await page.seen('form :focus').toHaveLength(1);
    await page.property(NOTE, 'innerHTML').toBe('<i>Ring</i>');

    await page.press(button('Save'));
    await page.errors().toEqual({ 'lines[0][qty]': 'Only 50 in stock.' });
    await page.focused().toBe('lines[0][qty]');
    expect(await page.faults()).toEqual([]);
    await page.fill(label('Quantity'), '50');
    await page.key('Enter');
    await page.seen('output').toEqual(['€56.80', 'Saved']);
    const { lines, note } = await (await site.fetch('api/invoice')).json();
    expect([lines, note]).toEqual([
      [
        { id: '3', item: 'Cups', qty: 50, price: 0.2 },
        { id: '2', item: 'Oat milk', qty: 12, price: 1.95 },
        { id: '4', item: 'Oat milk', qty: 12, price: 1.95 },
      ],
      '<i>Ring</i>',
    ]);
    await page.value('[name="lines[2][id]"]').toBe('4');
    await page.goto('test/blank');
    expect(await page.asked()).toEqual(['beforeunload']);
    expect(await page.run(() => localStorage.length)).toBe(0);
  });

  test('its note pastes as text, and runs no script from the server or a draft', async ({
    page,
    site,
  }) => {
    const run = 'document.title=1';
    const html = `<b onclick="${run}">Hi</b><img src=x onerror="${run}"><a href="javascript:${run}">!</a><svg onload="${run}"></svg>`;
    await open({ page, site }, { note: html });
    await page.property(NOTE, 'innerHTML').toBe('<b>Hi</b>!');

    await page.click('h1');
    await page.run(() => getSelection().selectAllChildren(document.querySelector('h1')));
    await page.key('Control+c');
    await page.fill(NOTE, '');
    await page.key('Control+v');
    await page.text(NOTE).toBe('Edit an invoice');
    await page.property(NOTE, 'innerHTML').not.toMatch(/<h1|style=/);

    await page.fill(NOTE, 'SWAP');
    await page.goto('test/blank');
    await page.run(
      (text) => {
        const [[key, draft]] = Object.entries(localStorage);
        localStorage.setItem(key, draft.replace('SWAP', text));
      },
      JSON.stringify(`${html}?`).slice(1, -1),
    );
    await page.goto('invoice/');
    await page.seen('output').toEqual(['€97.40', 'Saved']);
    await page.press(button('Restore draft'));
    await page.text(NOTE).toBe('Hi!?');
    await page.property(NOTE, 'innerHTML').not.toMatch(/title|<(img|a|svg)/);
    expect(await page.run(() => document.title)).toBe('Invoice · formwire');
  });

  test('shows a slow save, and a failed one with no "Saved"', async ({ page, site }) => {
    const slow = slowAnswer();
    await open({ page, site });
    site.troubles.set('/api/invoice', slow);
    await page.press(button('Save'));
    await page.busyNote().toContain('Sending…');
    await page.text('[name=status]').toBe('');
    slow.release();
    await page.text('[name=status]').toBe('Saved');
    site.troubles.set('/api/invoice', serverError);
    await page.press(button('Save'));
    await page.errors().toEqual({ '': expect.stringContaining('500') });
    await page.text('[name=status]').toBe('');
  });

  test('says that its record did not load, and tries again', async ({ page, site }) => {
    const shows = (...texts) => page.seen('#loading > *, [name=status]').toEqual([...texts, '']);
    site.troubles.set('/api/invoice', () => ({ status: 500, body: '{}' }));
    await page.goto('invoice/');
    await shows('This could not be loaded.', 'Try again');
    await page.property('form', 'inert').toBe(true);
    expect(await page.faults()).toEqual([]);

    const slow = slowAnswer();
    site.troubles.set('/api/invoice', (ask) => slow(ask).then(lostConnection));
    await page.press(button('Try again'));
    await shows('Loading…', 'Try again');
    slow.release();
    await shows('This could not be loaded.', 'Try again');

    site.troubles.clear();
    await page.key('Enter');
    await page.seen('#loading > *, [name=status]').toEqual(['Saved']);
    await page.value(label('Customer')).toBe('Corner Café');
  });
};
