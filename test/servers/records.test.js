import { describe, expect, test } from 'vitest';
import { realSubmission, useSite } from './harness.js';

/** The browser's own entries. Only the form of a saved record overrides its method. */
const entriesOf = (page) =>
  page.evaluate("[...new FormData(form)].filter(([name]) => name !== '_method')");

// `list` is the key of a list of choices, and `json` the method by which the framework reads JSON.
describe.each([
  { name: 'Rails', preset: 'forRails', list: 'categories', json: 'PATCH' },
  { name: 'Django', preset: 'forDjango', list: 'tags', json: 'POST' },
  { name: 'WTForms', preset: 'forDjango', list: 'tags' },
  { name: 'Laravel', preset: 'forLaravel', list: 'tags', json: 'PATCH' },
  { name: 'Symfony', preset: 'forLaravel', list: 'tags', json: 'POST' },
])('$name', ({ name, preset, list, json }) => {
  const site = useSite(name);
  const post = (body, type) =>
    `fetch('/save', { method: 'POST', body: ${body}, headers: ${type ? `{ 'content-type': '${type}' }` : '{}'} })`;
  const object = `serialize(form, { ...${preset}, hash: true })`;
  const URL_ENCODED = 'application/x-www-form-urlencoded';
  const ways = {
    serialize: post(`serialize(form, ${preset})`, URL_ENCODED),
    toUrlEncoded: post(`toUrlEncoded(${object}, ${preset})`, URL_ENCODED),
    toFormData: post(`toFormData(${object}, ${preset})`),
    ...(json && { json: `submit(form, { ...${preset}, json: true })` }),
  };
  const send = (page, way) => page.evaluate(`${ways[way]}.then((response) => response.json())`);

  test.each(['deserialize', 'fill'])(
    'its record, written by %s, makes its blank form send what its filled form sends',
    async (call) => {
      const [blank, filled] = [await site.open('blank'), await site.open('filled')];
      const report = await blank.evaluate(`${call}(form, record, ${preset})`);
      expect(report).toMatchObject({ unplaced: [], rejected: [], altered: [] });
      expect(await entriesOf(blank)).toEqual(await entriesOf(filled));
      expect((await realSubmission(blank)).record).toEqual(site.record);
    },
  );

  test('its filled form, as an object, comes back', async () => {
    const [blank, filled] = [await site.open('blank'), await site.open('filled')];
    const data = JSON.stringify(
      await filled.evaluate(`serialize(form, { ...${preset}, hash: true, exclude: ['_method'] })`),
    );
    const report = await blank.evaluate(
      `deserialize(form, ${data}, { ...${preset}, missing: 'clear' })`,
    );
    expect(report).toMatchObject({ unplaced: [], rejected: [], altered: [] });
    expect((await realSubmission(blank)).record).toEqual(site.record);
  });

  test.each(Object.keys(ways))('what %s gives is read as the same record', async (way) => {
    expect(await send(await site.open('filled'), way)).toMatchObject({ record: site.record });
  });

  test.each(Object.keys(ways))(
    'through %s, an emptied list and an unticked box are saved',
    async (way) => {
      const page = await site.open('filled');
      await page.evaluate(`deserialize(form, { ${list}: [], draft: false }, ${preset})`);
      expect(await send(page, way)).toMatchObject({
        record: { ...site.record, [list]: [], draft: false },
      });
    },
  );

  if (json) {
    test('JSON goes by the method that the form means', async () => {
      expect((await send(await site.open('filled'), 'json')).method).toBe(json);
    });
  }
});

describe('data that came from no form', () => {
  const [rails, laravel, django] = ['Rails', 'Laravel', 'Django'].map(useSite);
  const send = async (site, data, preset) => {
    const page = await site.open('blank');
    const body = `toFormData(${JSON.stringify(data)}, ${preset})`;
    return page.evaluate(
      `fetch('/save', { method: 'POST', body: ${body} }).then((response) => response.json())`,
    );
  };

  test("passes Rails' permit", async () => {
    const links_attributes = [
      { id: 1, nofollow: false },
      { id: 2, _destroy: true },
    ];
    const post = { category_ids: [2], draft: false, links_attributes };
    expect((await send(rails, { post }, 'forRails')).record).toMatchObject({
      categories: [{ id: 2 }],
      draft: false,
      links: [{ id: 1, url: '/a', nofollow: false }],
    });
  });

  test("passes Laravel's boolean rule, with its rows whole", async () => {
    const { record } = laravel;
    expect((await send(laravel, { ...record, tags: [1, 3] }, 'forLaravel')).record).toEqual(record);
  });

  test("gets a formset's management fields", async () => {
    const { born, published, meta, ...rest } = django.record;
    const [published_0, published_1] = published.slice(0, -1).split('T');
    const data = {
      ...rest,
      comments: 'False',
      born,
      published_0,
      published_1,
      meta: JSON.stringify(meta),
    };
    expect((await send(django, data, 'forDjango')).record).toEqual(django.record);
  });

  test.each([
    'a[12]=x&a[15]=y&a[]=z',
    'a[]=x&a[other]=y&a[]=z',
    'a[]=x&a[7]=y&a[]=z',
    'a[0]=x&a[]=y',
    'a[][k]=x&a[b]=y',
    'a[]=x&a[][k]=y',
    'a=x&a=y',
  ])('%s is what PHP makes of it', async (text) => {
    const page = await laravel.open('blank');
    const type = 'application/x-www-form-urlencoded';
    const { parsed } = await laravel.save({ method: 'POST', type, body: text });
    expect(await page.evaluate(`toObject('${text}', forLaravel)`)).toEqual(parsed);
  });
});
