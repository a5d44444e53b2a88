// A draft, a URL and a revert bring back what the application holds and shows, as well as what is sent.
import { describe, expect, test } from 'vitest';
import { CLEAN, look, open, start, write } from './harness.js';

const profile = {
  name: 'Ada',
  tags: [],
  days: ['y'],
  size: 'x',
  zone: 'COR',
  country: 'FR',
  vat: 'FR1',
  firm: true,
};
const picked = { plan: 'y', tags: [], words: ['b', 'c'] };
const components = {
  name: 'Ada',
  agree: true,
  news: false,
  plan: 'y',
  tags: ['y', 'z'],
  size: 'x',
  volume: 73,
};

describe.each([
  ...['react', 'preact', 'vue', 'svelte', 'alpine'].map((name) => [name, '{}', profile]),
  ['radix', '{}', { agree: true, news: false, size: 'l', plan: 'm', volume: [73] }],
  ['tom-select', 'forTomSelect', picked],
  ['choices', 'forChoices(...app.widgets)', picked],
  ['flatpickr', 'forFlatpickr', { due: '2030-03-02', stay: ['2030-01-15', '2030-01-20'] }],
  ['shoelace', 'forShoelace', components],
  ['ionic', 'forIonic', components],
  ['trix', '{}', { body: '<div>Bye</div>' }],
])('%s', (name, preset, data) => {
  const seen = ({ shown, sent }) => ({ shown, sent });

  test.each(['persist', 'syncUrl'])('%s brings it back after a reload', async (job) => {
    const page = await open(name);
    const begin = () => page.evaluate(`${job}(form, { ...${preset}, delay: 0 }).ready`);
    await begin();
    await page.mouse.click(0, 0);
    const edited = await write(page, data, preset);
    await page.reload();
    await start(page, name);
    expect(await begin()).toMatchObject(CLEAN);
    expect({ report: CLEAN, ...(await look(page)) }).toEqual(edited);
  });

  test('track sees the change, and reverts it', async () => {
    const page = await open(name);
    const before = await look(page);
    await page.evaluate(`void (window.tracker = track(form, ${preset}))`);
    await write(page, data, preset);
    expect(await page.evaluate('tracker.dirty')).toBe(true);
    expect(await page.evaluate('tracker.revert()')).toMatchObject(CLEAN);
    expect([seen(await look(page)), await page.evaluate('tracker.dirty')]).toEqual([
      seen(before),
      false,
    ]);
  });
});
