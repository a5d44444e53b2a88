import { expect, test } from 'vitest';
import { button, label } from '../page.js';
import { serverError, slowAnswer } from '../site.js';

export default () => {
  test('says that its record did not load, and tries again', async ({ page, site }) => {
    site.troubles.set('/api/order', serverError);
    await page.goto('react/');
    await page.seen('#loading > *, form').toEqual(['This could not be loaded.', 'Try again']);
    site.troubles.clear();
    await page.press(button('Try again'));
    await page.value(label('Customer')).toBe('Corner Café');
    await page.seen('#loading').toEqual([]);
  });

  test('shows a slow save, and a failed one with no "Saved"', async ({ page, site }) => {
    const slow = slowAnswer();
    await page.goto('react/');
    await page.value(label('Item')).toBe('Espresso beans');
    site.troubles.set('/api/order', slow);
    await page.fill(label('Item'), 'Tea');
    await page.key('Enter');
    await page.busyNote().toContain('Sending…');
    slow.release();
    await page.seen('output').toEqual(['Saved']);
    expect((await (await site.fetch('api/order')).json()).lines[0].item).toBe('Tea');
    site.troubles.set('/api/order', serverError);
    await page.press(button('Save'));
    await page.errors().toEqual({ '': expect.stringContaining('500') });
    await page.seen('output').toEqual([]);
  });
};
