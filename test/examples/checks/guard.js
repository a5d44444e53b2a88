import { expect, test } from 'vitest';
import { button } from '../page.js';

const [NAME, PRICE] = ['input[name=name]', 'input[name=price]'];

export default () => {
  test('shows a restore, a conflict, a refusal and a save', async ({ page }) => {
    const words = () => page.until(() => document.querySelector('main').innerText);
    await page.goto('guard/');
    await page.fill(NAME, 'Huila decaf');
    await page.fill(PRICE, 'free');
    await page.reload();
    await page.value(NAME).toBe('Huila decaf');
    await page.seen('form[data-dirty]').toHaveLength(1);
    // On a reload, Firefox puts the values back itself. A new visit has only the draft.
    await page.goto('test/blank');
    await page.goto('guard/');
    await words().toContain('have been restored');
    await page.press(button('A colleague raises the price'));
    await words().toContain('Choose what to keep');
    await page.value(NAME).toBe('Huila decaf');
    await page.value(PRICE).toBe('15.00');
    expect(await page.faults()).toEqual([]);
    await page.click(button('Use my draft'));
    await page.value(PRICE).toBe('free');
    await page.press(button('Save'));
    await page.seen('.message').toEqual(['Enter a price, such as 14.50.']);
    await page.seen('form[data-dirty]').toHaveLength(1);
    await page.fill(PRICE, '3.5');
    await page.press(button('Save'));
    await page.seen('.message').toEqual(['Saved.']);
    await page.until(() => localStorage.length).toBe(0);
    await page.value(PRICE).toBe('3.50');

    await page.fill(NAME, '');
    await page.seen('.message').toEqual([]);
  });
};
