import { test } from 'vitest';
import { button, label } from '../page.js';

export default () => {
  test('lives in the address, with what is unticked', async ({ page }) => {
    await page.goto('filter/?q=huila');
    await page.text('#count').toBe('1 of 12 coffees');
    await page.click(label('In stock only'));
    await page.address().toBe('/filter/?q=huila&stock=');
    await page.reload();
    await page.text('#products').toMatch(/Huila.*Huila decaf/s);
    await page.press(button('Reset'));
    await page.text('#count').toBe('10 of 12 coffees');
    await page.back();
    await page.text('#count').toBe('2 of 12 coffees');
  });

  test('has pages, and a new filter starts at the first', async ({ page }) => {
    const place = () =>
      page.until(() => [location.search, document.getElementById('position').textContent]);
    await page.goto('filter/?page=2');
    await place().toEqual(['?page=2', 'Page 2 of 3']);
    await page.press(button('Next'));
    await place().toEqual(['?page=3', 'Page 3 of 3']);
    await page.text('#products').toMatch(/^Tarrazú.*Yirgacheffe[^A-Z]*$/);
    await page.focused().toBe('next');
    await page.fill(label('Highest price'), '19');
    await place().toEqual(['?max=19', 'Page 1 of 2']);
    await page.back();
    await place().toEqual(['?page=3', 'Page 3 of 3']);
    await page.press(button('Reset'));
    await place().toEqual(['', 'Page 1 of 3']);
    await page.goto('filter/?page=99');
    await page.text('#position').toBe('Page 3 of 3');
  });
};
