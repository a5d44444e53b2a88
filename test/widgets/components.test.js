import { describe, expect, test } from 'vitest';
import { CLEAN, look, needPresets, open, write } from './harness.js';

const decoded = (call) => `decodeURIComponent(${call}).replaceAll('&', ' ')`;

describe('Shoelace', () => {
  const data = {
    name: 'Ada',
    age: '36',
    from: '2030-01-15',
    bio: 'Hi',
    agree: true,
    news: false,
    plan: 'y',
    tags: ['y', 'z'],
    size: 'x',
    volume: 73,
  };
  const sent =
    'plain=p name=Ada age=36 from=2030-01-15 bio=Hi agree=on plan=y tags=y tags=z size=x volume=73';

  test('the preset writes with sl-change, and reads types', async () => {
    const page = await open('shoelace');
    expect(await write(page, { ...data, from: '2030/1/15', plan: 'Y' }, 'forShoelace')).toEqual({
      report: CLEAN,
      state: data,
      shown: data,
      sent,
    });
    expect(await page.evaluate(decoded('serialize(form, forShoelace)'))).toBe(sent);
    expect(
      await page.evaluate('serialize(form, { ...forShoelace, hash: true, typed: true })'),
    ).toEqual({
      ...data,
      plain: 'p',
      age: 36,
    });
  });

  test.each(['urlencoded', 'object'])('a round trip through %s', async (format) => {
    const page = await open('shoelace');
    const before = await look(page);
    const saved = await page.evaluate(`serialize(form, { ...forShoelace, format: '${format}' })`);
    await write(page, data, 'forShoelace');
    expect(await write(page, saved, "{ ...forShoelace, missing: 'clear' }")).toMatchObject({
      report: CLEAN,
      shown: before.shown,
      sent: before.sent,
    });
  });

  test('deserialize tells the page only when asked', async () => {
    const page = await open('shoelace');
    const result = await write(page, data, 'forShoelace', 'deserialize');
    expect(result).toEqual({ report: CLEAN, state: {}, shown: data, sent });
  });

  test('what a component cannot hold is reported', async () => {
    const page = await open('shoelace');
    const wrong = { age: 'old', from: 'soon', plan: 'q', size: 'q', volume: 500 };
    const { report, shown } = await write(page, wrong, 'forShoelace');
    expect(report.rejected.map(({ name }) => name)).toEqual(['age', 'from', 'plan', 'size']);
    expect(report.altered).toEqual([{ name: 'volume', value: 500, actual: 100 }]);
    expect(shown).toMatchObject({ age: '1', plan: 'x', size: 'z', volume: 100 });
  });

  test('hooks for its tags are called, and with none its fields are unplaced', async () => {
    const page = await open('shoelace');
    const inputReaders = "{ 'sl-input': (element) => element.value.toUpperCase() }";
    expect(
      await page.evaluate(`serialize(form, { include: ['name'], inputReaders: ${inputReaders} })`),
    ).toBe('name=A');
    expect((await write(page, { name: 'b' })).report.unplaced).toEqual(['name']);
    const options = "{ inputWriters: { 'sl-input': (element, value, next) => next() } }";
    expect(await write(page, { name: 'b' }, options)).toMatchObject({
      report: CLEAN,
      shown: { name: 'b' },
    });
  });

  test('an error is on the component until it is edited', async () => {
    const page = await open('shoelace');
    expect(await page.evaluate("showErrors(form, { name: 'Taken' }, forShoelace)")).toEqual([]);
    const message = () => page.$eval('[name=name]', (input) => input.validationMessage);
    expect(await message()).toBe('Taken');
    await page.keyboard.type('b');
    expect(await message()).toBe('');
  });
});

describe('Ionic', () => {
  const data = {
    name: 'Ada',
    agree: true,
    news: false,
    plan: 'y',
    tags: ['y', 'z'],
    size: 'x',
    volume: 73,
  };
  const sent = 'name=Ada agree=on news= plan=y tags=y,z size=x volume=73';

  test('the preset writes with ionChange, and reads types', async () => {
    const page = await open('ionic');
    expect(await write(page, data, 'forIonic')).toEqual({
      report: CLEAN,
      state: data,
      shown: data,
      sent,
    });
    expect(await page.evaluate(decoded('serialize(form, forIonic)'))).toBe(sent);
    expect(
      await page.evaluate('serialize(form, { ...forIonic, hash: true, typed: true })'),
    ).toEqual(data);
  });

  test('its own entries go back in, with no events from deserialize', async () => {
    const page = await open('ionic');
    const result = await write(page, sent.replaceAll(' ', '&'), 'forIonic', 'deserialize');
    expect(result).toEqual({ report: CLEAN, state: {}, shown: data, sent });
  });

  test('without the preset, fill reports what would not follow', async () => {
    const page = await open('ionic');
    const before = await look(page);
    const text = { ...data, agree: 'on', news: '', tags: 'y,z' };
    const { report, shown, sent } = await write(page, text);
    expect(report).toEqual(needPresets('plan', 'tags', 'size', 'volume'));
    expect(shown).toEqual({ ...before.shown, name: 'Ada', agree: true, news: false });
    expect(sent).toBe('name=Ada agree=on news= plan=x tags= size=z volume=10');
  });

  test('errors are shown at the components', async () => {
    const page = await open('ionic');
    const errors = "{ plan: 'Full', agree: 'Needed' }";
    expect(await page.evaluate(`showErrors(form, ${errors}, forIonic)`)).toEqual([]);
    expect(
      await page
        .getByRole('alert')
        .filter({ hasText: /Full|Needed/ })
        .allInnerTexts(),
    ).toEqual(['Needed', 'Full']);
    expect(await page.evaluate('document.activeElement.name')).toBe('agree');
    await page.keyboard.press('Space');
    await page.keyboard.press('Tab');
    expect(await page.locator('.formwire-error').allInnerTexts()).toEqual(['Full']);
  });
});

test('Web Awesome needs no preset', async () => {
  const page = await open('web-awesome');
  const data = {
    title: 'b',
    agree: true,
    news: false,
    size: 'l',
    plan: 'm',
    tags: ['m', 'l'],
    volume: 73,
  };
  expect(await write(page, data)).toEqual({
    report: CLEAN,
    state: data,
    shown: data,
    sent: 'title=b agree=on size=l plan=m tags=m tags=l volume=73',
  });
});
