import { expect, test } from 'vitest';
import { button, label } from '../page.js';
import { serverError, slowAnswer } from '../site.js';

export default () => {
  test('keeps a draft, and is refused with no reload', async ({ page }) => {
    await page.goto('server-rendered/');
    await page.focus(label('Name'));
    await page.typeAlong('Bo', 'See http://a.example');
    await page.reload();
    await page.value('textarea').toBe('See http://a.example');
    await page.run(() => (window.isSamePage = true));
    await page.press(button('Post'));
    await page.errors().toEqual({ text: 'Links are not allowed.' });
    await page.focused().toBe('text');
    expect([await page.run(() => window.isSamePage), await page.faults()]).toEqual([true, []]);
    await page.fill('textarea', '<i>Good</i>');
    await page.press(button('Post'));
    await page.seen('li').toContain('Bo <i>Good</i>');
    await page.until(() => document.readyState).toBe('complete');
    await page.value('textarea').toBe('');
    expect(await page.asked()).toEqual(['beforeunload']);
    expect(await page.run(() => localStorage.length)).toBe(0);
  });

  test('shows a slow post, and its failure', async ({ page, site }) => {
    const slow = slowAnswer();
    await page.goto('server-rendered/');
    site.troubles.set('/server-rendered/', () => slow(serverError));
    await page.fill(label('Name'), 'Di');
    await page.fill('textarea', 'Strong');
    await page.press(button('Post'));
    await page.busyNote().toContain('Sending…');
    slow.release();
    await page.errors().toEqual({ '': expect.stringContaining('500') });
  });

  test("works with the page's scripts off", async ({ page, site }) => {
    site.troubles.set('/server-rendered/', async (ask) => {
      const answer = await ask();
      answer.headers['content-security-policy'] = `script-src ${site.origin}test/`;
      return answer;
    });
    await page.goto('server-rendered/');
    expect(await page.run(() => typeof window.Formwire)).toBe('undefined');
    await page.fill(label('Name'), '"Cy"');
    await page.fill('textarea', '</textarea> http://a.example');
    await page.press(button('Post'));
    await page.errors().toEqual({ text: 'Links are not allowed.' });
    await page.value(label('Name')).toBe('"Cy"');
    await page.value('textarea').toBe('</textarea> http://a.example');
    await page.fill('textarea', 'Fine');
    await page.press(button('Post'));
    await page.seen('li').toContain('"Cy" Fine');
  });
};
