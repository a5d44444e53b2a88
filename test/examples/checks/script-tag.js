import { test } from 'vitest';
import { label } from '../page.js';

export default () => {
  test('keeps its filters in the address', async ({ page }) => {
    await page.goto('script-tag/?q=tea');
    await page.click(label('Dark'));
    await page.address().toBe('/script-tag/?q=tea&roast%5B%5D=dark');
    await page.reload();
    await page.text('#result').toMatch(/"q": "tea".*"dark"/s);
  });
};
