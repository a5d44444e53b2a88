import { expect, test } from 'vitest';
import { button, label } from '../page.js';
import { lostConnection } from '../site.js';

async function upload(page, ...files) {
  await page.attach(label('Files'), ...files);
  await page.click(button('Upload'));
}

export default () => {
  test('reaches readForm with progress, and its answer goes at a failure', async ({
    page,
    site,
  }) => {
    await page.goto('upload/');
    await upload(page, ['é.bin', 3e6]);
    await page.text('#result').toMatch(/"Holiday".*"é.bin".*3000000/s);
    await page.value('#progress').toBe(1);
    site.troubles.set('/api/upload', (ask) => ask().then(lostConnection));
    await page.click(button('Upload'));
    await page.errors().toEqual({ '': expect.stringContaining('The connection failed') });
    await page.seen('#progress, #result').toEqual(['']);
  });

  test.for([
    ['a file that is too large', [['big.bin', 5_000_001]]],
    ['too many files', Array(11).fill(['small.bin', 1])],
  ])("tells the limit in a visitor's words, for %s", async ([, files], { page }) => {
    await page.goto('upload/');
    await upload(page, ...files);
    await page
      .errors()
      .toEqual({ '': 'That is too much to upload. Choose up to 10 files, of up to 5 MB each.' });
    await upload(page, ['fits.bin', 5_000_000]);
    await page.text('#result').toContain('5000000');
    await page.errors().toEqual({});
  });
};
