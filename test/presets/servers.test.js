// The corners of the server presets. Their main paths run against the real frameworks in test/servers,
// but for ASP.NET, whose markup here follows its documentation.
import { expect, test } from 'vitest';
import { deserialize, serialize, toUrlEncoded } from '../../src/index.ts';
import { forAspNet, forDjango, forLaravel, forRails } from '../../src/presets/index.ts';
import { box, hidden, number, select, table, text, ticked } from '../support/markup.js';
import { render } from '../support/render.js';
import { write } from '../support/writing.js';

const aspNetRow = (key) =>
  hidden('Lines.Index', key) + number(`Lines[${key}].Qty`) + box(`Lines[${key}].Gift`, 'true');
const ORDER = `${text('Ref')}<input name=Due type=datetime-local>${select('ShopId', ['1', '2'])}
  <fieldset name=Lines data-rows>${aspNetRow('0')}${aspNetRow('x9')}</fieldset>
  ${hidden('Lines[0].Gift', 'false')}${hidden('Lines[x9].Gift', 'false')}`;
const order = {
  ref: 'R1',
  due: '2030-01-15T09:30:00+01:00',
  shop: { id: 2 },
  lines: [
    { qty: 2, gift: true },
    { qty: 3, gift: false },
  ],
};

test.each(
  table(
    ['preset', 'html', 'data', 'sent', 'unplaced'],
    [
      [forRails, text('post[a]') + text('q'), { post: { a: 1 } }, 'post[a]=1 q='],
      [forRails, text('post[post]'), { post: 'x', id: 1 }, 'post[post]=x', ['post[id]']],
      [forRails, hidden('p[author_id]'), { author: { id: 2 } }, 'p[author_id]=2'],
      [
        forRails,
        hidden('p[author_id]'),
        { author_id: 1, author: { id: 2 } },
        'p[author_id]=1',
        ['p[author][id]'],
      ],
      [
        forRails,
        box('p[person_ids][]', '1') + box('p[person_ids][]', '2'),
        { people: [{ id: 2 }] },
        'p[person_ids][]=2',
      ],
      [
        forRails,
        text('p[home_attributes][city]'),
        { home: { city: 'Ely' } },
        'p[home_attributes][city]=Ely',
      ],
      [
        forRails,
        text('p[l_attributes][0][u]') + text('p[l_attributes][1700000000][u]'),
        { l: [{ u: 'a' }, { u: 'b' }] },
        'p[l_attributes][0][u]=a p[l_attributes][1700000000][u]=b',
      ],
      [
        forRails,
        select('d(1i)', ['', '2030*']) + select('d(2i)', ['', '1*']),
        { d: null },
        'd(1i)= d(2i)=',
      ],
      [
        forRails,
        select('d(1i)', ['2030']) + select('d(2i)', ['1', '2']) + hidden('d(3i)', '1'),
        { d: '2030-02-17' },
        'd(1i)=2030 d(2i)=2 d(3i)=1',
      ],
      [forRails, select('d(1i)', ['2030']), { d: 'soon' }, 'd(1i)=2030', ['d']],
      [forLaravel, select('p', ['5', '19.5']), { p: '19.50' }, 'p=19.5'],
      [forLaravel, text('at[day]'), { at: { day: 'Monday' } }, 'at[day]=Monday'],
      [
        forLaravel,
        select('t[hour]', ['0', '9']) + select('t[minute]', ['0', '5']),
        { t: '09:05:00' },
        't[hour]=9 t[minute]=5',
      ],
      [forDjango, select('s', ['', 'a*']) + ticked('b'), { s: null, b: null }, 's='],
      [
        forDjango,
        text('t', '', 'maxlength=99'),
        { t: '2030-01-15T09:30:00Z' },
        't=2030-01-15T09:30:00Z',
      ],
      [forDjango, '<textarea name=j>null</textarea>', { j: null }, 'j=null'],
      [
        forDjango,
        text('post-title') + select('post-author', ['1', '2']),
        { title: 'x', author_id: 2 },
        'post-title=x post-author=2',
      ],
      [
        forAspNet,
        ORDER,
        order,
        'Ref=R1 Due=2030-01-15T09:30 ShopId=2 Lines.Index=0 Lines[0].Qty=2 Lines[0].Gift=true Lines.Index=x9 Lines[x9].Qty=3 Lines[0].Gift=false Lines[x9].Gift=false',
      ],
      [forAspNet, text('Input.Email'), { email: 'a' }, 'Input.Email=a'],
    ],
  ),
)('$html takes $data', ({ preset, html, data, sent, unplaced = [] }) => {
  expect(write(html, data, preset)).toMatchObject({ sent, unplaced, rejected: [], altered: [] });
});

test("rows hears of a list by the form's name for it, even before it has a row", () => {
  const form = render(text('post[title]'));
  function rows(name, count) {
    for (let at = 0; at < count; at++)
      form.insertAdjacentHTML('beforeend', hidden(`${name}[${at}][tag_id]`));
  }
  const record = { title: 'x', links: [{ tag: { id: 4 } }, { tag: { id: 5 } }] };
  expect(deserialize(form, record, { ...forRails, rows }).unplaced).toEqual([]);
  expect(serialize(form, { hash: true }).post.links_attributes).toEqual([
    { tag_id: '4' },
    { tag_id: '5' },
  ]);
});

test("a formset's counts follow the rows that were made", () => {
  const form = render(hidden('l-TOTAL_FORMS', '0') + hidden('l-INITIAL_FORMS', '0'));
  function rows(name, count) {
    for (let at = 0; at < count; at++)
      form.insertAdjacentHTML('beforeend', hidden(`${name}-${at}-id`));
  }
  deserialize(form, { l: [{ id: 7 }, { id: null }] }, { ...forDjango, rows });
  expect(serialize(form)).toBe('l-TOTAL_FORMS=2&l-INITIAL_FORMS=1&l-0-id=7&l-1-id=');
});

test("ASP.NET's names go out as its own forms have them", () => {
  expect(decodeURI(toUrlEncoded({ Lines: [{ Qty: 2, Tags: ['a'] }], Ok: true }, forAspNet))).toBe(
    'Lines[0].Qty=2&Lines[0].Tags[0]=a&Ok=true',
  );
  expect(
    serialize(write(ORDER, order, forAspNet).form, { ...forAspNet, hash: true }).Lines,
  ).toEqual([
    { Qty: 2, Gift: true },
    { Qty: 3, Gift: false },
  ]);
});

test('a preset leaves the record alone, and refuses a cyclic or unsafe one', () => {
  const cyclic = {};
  cyclic.self = cyclic;
  const form = render(text('post[a]'));
  expect(() => deserialize(form, cyclic, forRails)).toThrow(/cyclic/);
  expect(() => deserialize(form, JSON.parse('{"__proto__":{"a":1}}'), forRails)).toThrow(/unsafe/);
  expect(
    write(text('l-0-a') + hidden('l-TOTAL_FORMS'), Object.freeze({ l: [{ a: 1 }] }), forDjango)
      .sent,
  ).toBe('l-0-a=1 l-TOTAL_FORMS=1');
});
