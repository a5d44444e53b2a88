// Rows that a user adds, moves and removes are saved by the real framework.
import { describe, expect, test } from 'vitest';
import { realSubmission, useSite } from './harness.js';

describe.each([
  [
    'Rails',
    'forRails',
    {
      record: {
        links: [
          { id: 2, url: '/b' },
          { id: 3, url: '/new' },
        ],
      },
    },
  ],
  [
    'Django model formset',
    'forDjango',
    {
      record: {
        links: [
          { id: null, url: '/new' },
          { id: 2, url: '/b' },
        ],
      },
      deleted: [1],
    },
  ],
])('%s', (name, preset, saved) => {
  const site = useSite(name);

  test('a new row goes to the top, and an emptied one is removed', async () => {
    const page = await site.open('rows');
    await page.evaluate(`editRows(form, ${preset})`);
    await page.getByText('Add').click();
    await page.keyboard.type('/new');
    await page.getByText('Up').last().click();
    await page.keyboard.press('Enter');
    await page.getByRole('textbox').nth(1).fill('');
    await page.getByText('Remove').nth(1).click();
    expect(await realSubmission(page)).toMatchObject(saved);
  });
});
