import { test } from 'vitest';
import { removeSubmitterSupport } from '../../support/old-browser.js';
import { button } from '../page.js';

export default () => {
  test('works in a browser with no support of its own', async ({ page, site }) => {
    const script = `<script>const NativeFormData = FormData, safari = {}; (${removeSubmitterSupport})()</script>`;
    site.troubles.set('/polyfill/', async (ask) => {
      const answer = await ask();
      return { ...answer, body: String(answer.body).replace('<head>', `$&${script}`) };
    });
    await page.goto('polyfill/');
    await page.until('() => typeof NativeFormData').toBe('function');
    await page.click(button('Save draft'));
    await page.text('#result').toBe('title=Hello&intent=draft&tag=news');
  });
};
