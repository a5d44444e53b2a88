import { expect, test } from 'vitest';
import { button, label } from '../page.js';
import { serverError, slowAnswer } from '../site.js';

export default () => {
  test("shows the browser's errors and the server's, accessibly", async ({ page }) => {
    await page.goto('sign-up/');
    await page.fill(label('Email'), 'ada');
    await page.key('Tab');
    const email = await page.probe('read', label('Email'), 'validationMessage');
    expect(email).toMatch(/@|email/);
    await page.errors().toEqual({ email });
    await page.fill(label('Email'), 'ada@example.org');
    await page.fill(label('Password'), 'long enough');
    await page.key('Enter');
    await page.errors().toEqual({ email: 'This address is taken.' });
    expect(await page.faults()).toEqual([]);
    await page.fill(label('Email'), 'bo@example.org');
    await page.click(button('Sign up'));
    await page.text('#status').toBe('Welcome, bo@example.org.');
  });

  test('shows a slow submit, and no old welcome beside an error', async ({ page, site }) => {
    async function signUp() {
      await page.fill(label('Email'), 'bo@example.org');
      await page.fill(label('Password'), 'long enough');
      await page.key('Enter');
      await page.text('#status').toBe('Welcome, bo@example.org.');
    }
    await page.goto('sign-up/');
    await signUp();
    await page.fill(label('Email'), 'bo');
    await page.key('Tab');
    await page.errors().toEqual({ email: expect.any(String) });
    await page.text('#status').toBe('');

    await signUp();
    const slow = slowAnswer();
    site.troubles.set('/api/sign-up', () => slow(serverError));
    await page.key('Enter');
    await page.busyNote().toContain('Sending…');
    slow.release();
    await page.errors().toEqual({ '': expect.stringContaining('500') });
    await page.text('#status').toBe('');
  });
};
