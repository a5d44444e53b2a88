import { describe, expect, test } from 'vitest';
import { CLEAN, look, needPresets, open, write } from './harness.js';
import { samplesOf } from './recipes.js';
import { initial } from './pages/profile.js';

const ada = {
  name: 'Ada',
  bio: 'two\nlines',
  tags: ['y', 'z'],
  days: ['y', 'z'],
  size: 'x',
  zone: 'COR',
  country: 'FR',
  vat: 'FR1',
  firm: true,
};
const ADA_SENT =
  'name=Ada bio=two\nlines tags=y tags=z days=y days=z size=x zone=COR country=FR vat=FR1 firm=on';

describe.each(['react', 'preact', 'vue', 'svelte', 'alpine'])('%s', (name) => {
  test('every field holds, dependent and conditional ones too, there and back', async () => {
    const page = await open(name);
    expect(await write(page, ada)).toEqual({
      report: CLEAN,
      state: ada,
      shown: ada,
      sent: ADA_SENT,
    });
    expect(await write(page, initial())).toEqual({
      // The field is cleared before it goes, and is then nowhere.
      report: { ...CLEAN, unplaced: ['vat'] },
      state: initial(),
      shown: initial(),
      sent: 'name=a bio= tags=x days=x size=z zone=BY country=DE',
    });
  });

  test('a value that the page resets is written again', async () => {
    const page = await open(name);
    const data = { ...initial(), zone: '', country: 'FR' };
    await write(page, { zone: '', country: 'FR' });
    expect(await write(page, { zone: 'HH', country: 'DE' })).toMatchObject({
      report: CLEAN,
      state: { ...data, zone: 'HH', country: 'DE' },
    });
  });
});

test('React follows when fill is called from an effect', async () => {
  const page = await open('react', ada);
  expect(await look(page)).toEqual({ state: ada, shown: ada, sent: ADA_SENT });
});

test('Vue makes rows through its state', async () => {
  const page = await open('vue-rows');
  const lines = [{ qty: '1' }, { qty: '2' }];
  expect(await write(page, { lines }, '{ rows: app.rows }')).toEqual({
    report: CLEAN,
    state: lines,
    shown: ['1', '2'],
    sent: 'lines[0][qty]=1 lines[1][qty]=2',
  });
});

describe('Radix', () => {
  const data = {
    agree: true,
    news: false,
    size: 'l',
    plan: 'm',
    volume: [73],
    price: [1235, 4000],
  };

  test('widget, state and form agree, and the focus stays', async () => {
    const page = await open('radix');
    await page.focus('#other');
    const all = { ...data, locked: false };
    expect(await write(page, { ...data, id: 1 })).toEqual({
      report: CLEAN,
      state: all,
      shown: all,
      sent: 'id=1 agree=on size=l plan=m volume=73 price[]=1235 price[]=4000',
    });
    expect(await page.evaluate('document.activeElement.id')).toBe('other');

    const back = { ...all, agree: false, news: true, size: 's', volume: [0], price: [5, 15] };
    expect(await write(page, back)).toMatchObject({ report: CLEAN, state: back, shown: back });
  });

  test('a slider goes as near as it can', async () => {
    const page = await open('radix');
    expect(await write(page, { volume: 500, price: [10, 33] })).toMatchObject({
      report: {
        rejected: [],
        altered: [
          { name: 'volume', value: 500, actual: '100' },
          { name: 'price[]', value: 33, actual: '35' },
        ],
      },
      state: { volume: [100], price: [10, 35] },
    });
  });

  test('what no user could do is rejected', async () => {
    const page = await open('radix');
    const before = await look(page);
    const { report, ...after } = await write(page, { locked: true, size: null });
    expect(report.rejected.map(({ name }) => name)).toEqual(['locked', 'size']);
    expect(after).toEqual(before);
  });
});

describe('React Aria', () => {
  test('an error is shown, though its fields cancel the bubble and clear the message', async () => {
    const page = await open('react-aria');
    expect(await page.evaluate("showErrors(form, { name: 'Taken', agree: 'Needed' })")).toEqual([]);
    await look(page);
    expect(await page.getByRole('alert').allInnerTexts()).toEqual(['Taken', 'Needed']);
    expect((await page.getByText('Needed').boundingBox()).width).toBeGreaterThan(20);
  });

  test('fields with a real control hold', async () => {
    const page = await open('react-aria');
    const data = { name: 'Ada', agree: true, size: 'l', plan: 'm', volume: 73 };
    const all = { ...data, qty: 1, city: 's' };
    expect(await write(page, { ...data, id: 7 })).toEqual({
      sent: 'name=Ada agree=on size=l plan=m volume=73 id=7 qty=1 city=s',
      report: CLEAN,
      state: all,
      shown: all,
    });
  });

  test.each([false, true])(
    'a number field and a combo box are reported (blank: %s)',
    async (blank) => {
      const page = await open('react-aria', blank);
      const before = await look(page);
      const { report, ...after } = await write(page, { qty: 5, city: 'l' });
      expect(report.rejected.map(({ name }) => name)).toEqual(['qty', 'city']);
      expect(after).toEqual(before);
    },
  );
});

describe('Angular', () => {
  const data = {
    title: 'b',
    qty: 2,
    agree: true,
    plan: 'm',
    size: 'l',
    address: { city: 'Rome' },
    lines: [{ sku: 'y' }],
  };
  const filled = { report: CLEAN, state: data, shown: data };

  test.each(['change', 'blur'])('a model that updates on %s follows', async (updateOn) => {
    const page = await open('angular', { updateOn, hasNames: true });
    await page.focus('[name=title]');
    expect(await write(page, data)).toMatchObject(filled);
    expect(await page.evaluate('document.activeElement.name')).toBe('title');
  });

  test("the manual's options read and write controls that have no name", async () => {
    const page = await open('angular', { updateOn: 'blur', hasNames: false });
    expect((await write(page, { title: 'b' })).report.unplaced).toEqual(['title']);
    await page.addScriptTag({ content: samplesOf('Angular')[0] });
    expect(await write(page, data, 'forAngular')).toMatchObject(filled);
    const read = 'serialize(form, { ...forAngular, hash: true, typed: true })';
    expect(await page.evaluate(read)).toEqual(data);
  });
});

describe('Element Plus', () => {
  test('fields with a real control hold', async () => {
    const page = await open('element-plus');
    const data = { title: 'b', qty: 2, agree: true, on: true, size: 'l' };
    expect(await write(page, data)).toMatchObject({ report: CLEAN, state: data, shown: data });
  });

  test('a select is reported: plain, filterable or multiple', async () => {
    const page = await open('element-plus');
    const before = await look(page);
    const { report, ...after } = await write(page, { plan: 'm', city: 'm', tags: ['m'] });
    expect(report.rejected.map(({ name }) => name)).toEqual(['plan', 'city', 'tags']);
    expect(after).toEqual(before);
  });
});

describe('Headless UI', () => {
  test('a checkbox and a switch hold', async () => {
    const page = await open('headless-ui');
    const data = { agree: true, news: false };
    expect(await write(page, data)).toMatchObject({ report: CLEAN, state: data, shown: data });
  });

  test('a radio group, a list box and a combo box are reported', async () => {
    const page = await open('headless-ui');
    const before = await look(page);
    const { report, ...after } = await write(page, { size: 'l', plan: 'm', city: 'm' });
    expect(report.rejected).toMatchObject([
      { name: 'size' },
      ...needPresets('plan', 'city').rejected,
    ]);
    expect(after).toEqual(before);
  });
});
