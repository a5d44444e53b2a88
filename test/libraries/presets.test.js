// What holds under every library, with its preset or with `auto`.
import { describe, expect, test } from 'vitest';
import { LIBRARIES, pageFor } from './libraries.js';
import { EDIT, KEY, openOrder } from './site.js';

const CASES = Object.keys(LIBRARIES).flatMap((name) => [
  [name, 'connect'],
  [name, 'auto'],
]);
const CLEAN = { dirty: false, stored: [] };
const UNSAVED = { dirty: true, stored: [KEY] };

async function editLines(page) {
  await page.getByText('Remove').first().click();
  await page.click('#add');
  await page.keyboard.type('C');
}

describe.each(CASES)('%s, by %s', (name, way) => {
  const open = (words, more) => openOrder(pageFor(name, way, words, more));

  test('a refusal stays unsaved under one key, through a reload, until a save', async () => {
    const { page, site, sent } = await open(undefined, { next: EDIT });
    const url = page.url();
    await page.fill('#title', 'bad');
    await editLines(page);
    for (const note of ['One', 'Two']) {
      await page.fill('#note', note);
      await page.rendering(() => page.click('#save'));
      await page.shows({ ...UNSAVED, title: 'bad', note, lines: '8,B,C', error: 'Not this title' });
    }
    expect(await page.evaluate('Object.keys(order().changes()).sort()')).toEqual([
      'lines',
      'note',
      'title',
    ]);
    expect(page.asked).toEqual([]);

    await page.goto(url);
    await page.shows({ ...UNSAVED, title: 'bad', note: 'Two', lines: '8,B,C', draft: 'restored' });
    await page.fill('#title', 'Good');
    await page.rendering(() => page.click('#save'));
    await page.shows({ ...CLEAN, title: 'Good', lines: '8,B,9,C', draft: 'none' });
    await sent(3);
    expect(site.order.lines).toEqual([
      { id: '8', sku: 'B' },
      { id: '9', sku: 'C' },
    ]);
    expect(page.asked).toEqual(['beforeunload']);
  });

  test('what is typed during a submit outlives its answer, and a revert goes back to the server', async () => {
    const { page, site, sent } = await open(undefined, { next: EDIT });
    await page.fill('#title', 'bad');
    await editLines(page);
    let release = site.hold();
    await page.click('#save');
    await sent(1);
    await page.shows({ status: 'busy' });
    await page.evaluate(`document.querySelector('#order').requestSubmit()`);
    await page.fill('#note', 'Later');
    await page.fill('[name="lines[1][sku]"]', 'D');
    await page.rendering(release);
    await page.shows({
      ...UNSAVED,
      title: 'bad',
      note: 'Later',
      lines: '8,B,D',
      error: 'Not this title',
    });
    await page.evaluate('order().revert()');
    await page.shows({ ...CLEAN, title: 'Tea', note: 'Green', lines: '7,A,8,B' });

    await page.fill('#title', 'Good');
    release = site.hold();
    await page.click('#save');
    await sent(2);
    await page.fill('#note', 'Last');
    await page.rendering(release);
    await page.shows({ ...UNSAVED, title: 'Good', note: 'Last' });
    expect(await page.evaluate('order().changes()')).toEqual({ note: 'Last' });
    expect([site.posts.length, page.asked]).toEqual([2, []]);
  });

  test('a link and Back ask once, and the edits are unsaved on the way back', async () => {
    const { page } = await open(undefined, { start: '/start' });
    await page.evaluate('window.isSameDocument = true');
    await page.click('#edit');
    await page.fill('#title', 'Mine');
    await editLines(page);
    const mine = { ...UNSAVED, path: EDIT, title: 'Mine', lines: '8,B,C' };
    page.agrees = false;
    await page.click('#away');
    await expect.poll(() => page.asked).toEqual(['confirm']);
    await page.click('h1');
    await page.evaluate('history.back()');
    await expect.poll(() => page.asked).toEqual(['confirm', 'confirm']);
    await page.shows(mine);

    page.agrees = true;
    await page.click('#away');
    await page.shows({ heading: '/about', stored: [KEY] });
    await page.evaluate('history.back()');
    await page.shows(mine);
    expect(page.asked).toHaveLength(3);
    await page.evaluate('order().revert()');
    await page.shows({ ...CLEAN, title: 'Tea', lines: '7,A,8,B' });
    expect(await page.evaluate('isSameDocument')).toBe(true);
  });

  if (way === 'auto') return;

  test('a declined confirmation and a dropped connection lose nothing, and a login page leaves an offer', async () => {
    const { page, site } = await open(undefined, { form: LIBRARIES[name].confirm });
    const url = page.url();
    // Turbo throws the error of a request that fails.
    await page.evaluate(
      `addEventListener('unhandledrejection', (event) => event.preventDefault())`,
    );
    await page.fill('#title', 'Mine');
    page.agrees = false;
    await page.click('#save');
    await page.shows({ ...UNSAVED, status: 'idle' });
    page.agrees = true;
    site.answer = () => [];
    await page.click('#save');
    await page.shows({ ...UNSAVED, status: 'failed' });
    site.answer = () => [303, '', { location: '/login' }];
    await page.click('#save');
    await page.shows({ title: '', stored: [KEY] });
    expect([site.posts.length, page.asked]).toEqual([2, ['confirm', 'confirm', 'confirm']]);
    await page.goto(url);
    await page.shows({ title: 'Tea', draft: 'offered', dirty: false });
    await page.click('#restore');
    await page.shows({ ...UNSAVED, title: 'Mine', draft: 'restored' });
  });

  test('with no draft, a refusal is still unsaved, and a save that moves on asks nothing', async () => {
    const { page } = await open('warn');
    await page.fill('#title', 'bad');
    await page.rendering(() => page.click('#save'));
    await page.shows({ dirty: true, stored: [], error: 'Not this title' });
    await page.fill('#title', 'Tea');
    await page.shows({ dirty: false });
    await page.fill('#title', 'Good');
    await page.click('#save');
    await page.shows({ title: '', stored: [] });
    expect(page.asked).toEqual([]);
  });
});
