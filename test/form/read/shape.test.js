import { expect, test } from 'vitest';
import { serialize } from '../../../src/index.ts';
import { thrownBy } from '../../support/errors.js';
import { box, hidden, number, radio, select, table, text, ticked } from '../../support/markup.js';
import { render } from '../../support/render.js';

const typed = { typed: true };
const booleans = { booleans: true };
const as = (type) => `data-value-type=${type}`;
const read = (html, options) => serialize(render(html), { format: 'object', ...options });

test.each(
  table(
    ['html', 'expected', 'options'],
    [
      // Names
      [
        ['first-name', 'meta[unit price]', 'größe', 'og:title', 'a.b']
          .map((name) => text(name, 'x'))
          .join(''),
        { 'first-name': 'x', meta: { 'unit price': 'x' }, größe: 'x', 'og:title': 'x', 'a.b': 'x' },
      ],
      [
        text('action', 'a') + text('elements', 'e') + text('getAttribute', 'g'),
        { action: 'a', elements: 'e', getAttribute: 'g' },
      ],
      [
        text('l[0].sku', 'A') + text('l[0].qty', '2'),
        { l: [{ sku: 'A', qty: '2' }] },
        { notation: 'dot' },
      ],
      [text('a__b', '1'), { a: { b: '1' } }, { keySplitter: (name) => name.split('__') }],
      [text('[0][x]', '1') + text('[1][x]', '2'), [{ x: '1' }, { x: '2' }]],
      [text('a') + text('a[b]', '1'), { a: { b: '1' } }],
      [text('a', '0') + text('a[]', '1'), { a: ['0', '1'] }],
      [text('a') + text('a[]', '1'), { a: ['1'] }],
      // Positions
      [text('q[900001]', '2'), { q: { 900001: '2' } }],
      [text('r[0]', 'a') + text('r[3]', 'b'), { r: { 0: 'a', 3: 'b' } }],
      [text('r[0]', 'a') + text('r[3]', 'b'), { r: ['a', 'b'] }, { compact: true }],
      [ticked('a[1]') + box('a[0]'), { a: [null, 'on'] }],
      [text('a[0]', 'x', 'disabled') + text('a[1]', 'y'), { a: [null, 'y'] }],
      [text('a[0]', 'x', 'disabled'), {}],
      [text('r[0][x]', '1') + text('r[INDEX][x]', '', 'disabled'), { r: [{ x: '1' }] }],
      // Lists
      [text('t[]') + text('t[]', 'x'), { t: ['', 'x'] }],
      [ticked('tag', 'a') + box('tag', 'b'), { tag: ['a'] }],
      [ticked('tag', 'a') + box('tag', 'b', 'disabled'), { tag: ['a'] }],
      [hidden('plan', 'pro') + select('plan', ['pro'], 'disabled'), { plan: 'pro' }],
      [select('plan', ['pro*'], 'disabled'), { plan: 'pro' }, { disabled: true }],
      [select('s', ['a*', 'b'], 'multiple'), { s: ['a'] }],
      [radio('r', '1') + radio('r', '2', 'checked'), { r: '2' }],
      // Nothing chosen
      [
        box('a') +
          radio('b') +
          box('c[]') +
          select('d', ['x'], 'multiple') +
          '<input type=file name=e>' +
          box('f[g]'),
        {},
      ],
      [
        box('alerts') + radio('size', 's') + radio('size', 'm') + box('day[]') + box('day[]'),
        { alerts: false, size: null, day: [] },
        typed,
      ],
      [
        '<input type=file name=a><input type=file name=b multiple>' + select('c', []),
        { a: null, b: [], c: null },
        typed,
      ],
      [box('a') + radio('b') + box('c[]') + number('d', '1'), { a: false, d: '1' }, booleans],
      [box('a', 'x', 'disabled'), {}, typed],
      // Types
      [
        number('kg', '2.5') + number('age') + text('zip', '00420'),
        { kg: 2.5, age: null, zip: '00420' },
        typed,
      ],
      [
        '<input type=range name=r value=7><input type=date name=d value=2030-01-15>',
        { r: 7, d: '2030-01-15' },
        typed,
      ],
      [number('id', '12345678901234567890'), { id: '12345678901234567890' }, typed],
      [
        text('n', '1.50', as('number')) +
          text('b', 'No', as('boolean')) +
          text('j', '[1]', as('json')),
        { n: 1.5, b: false, j: [1] },
      ],
      [text('n', '', as('number')) + number('s', '07', as('string')), { n: null, s: '07' }, typed],
      [text('d', '2030-01-15', as('date')), { d: new Date('2030-01-15T00:00Z') }],
      [select('s', ['1*', '2*'], `multiple ${as('number')}`), { s: [1, 2] }],
      [hidden('a', '0') + box('a', '1', as('number')), { a: 0 }, typed],
      // Hidden twins and fallbacks
      [ticked('on', 'true') + hidden('on', 'false'), { on: 'true' }],
      [hidden('on', '0') + ticked('on', '1'), { on: '1' }],
      [hidden('on', '0') + box('on', '1'), { on: '0' }],
      [
        hidden('a', '0') + box('a', '1') + hidden('b', '0') + ticked('b', '1'),
        { a: false, b: true },
        booleans,
      ],
      [hidden('c[]', '') + ticked('c[]', 'x'), { c: ['x'] }],
      [hidden('c', '') + box('c[]', 'x'), { c: [] }],
      [hidden('c[]', '') + box('c[]', 'x') + box('c[]', 'y'), { c: [] }],
      [hidden('c[]', '') + select('c[]', ['x'], 'multiple'), { c: [] }],
      [hidden('r', '') + radio('r', 'x') + hidden('s', '') + select('s', []), { r: '', s: '' }],
      [
        hidden('c[]', '') + box('c[]', 'x') + hidden('r', '') + radio('r', 'x'),
        {},
        { empty: false },
      ],
      [
        hidden('r', 'no') + radio('r', 'x', 'checked') + text('t[]', 'x').repeat(2),
        { r: 'x', t: ['x', 'x'] },
        { duplicates: 'last' },
      ],
      [
        hidden('c', '') + box('c[]', 'x') + hidden('r', '') + radio('r', 'x'),
        { c: [], r: null },
        typed,
      ],
      [hidden('r', '') + radio('r', 'x', 'checked') + radio('r', 'y'), { r: 'x' }],
      // Rows
      [
        box('r[][done]') + text('r[][t]', 'a') + ticked('r[][done]') + text('r[][t]', 'b'),
        {
          r: [
            { done: false, t: 'a' },
            { done: true, t: 'b' },
          ],
        },
        typed,
      ],
      [
        box('r[][done]') + text('r[][t]', 'a') + ticked('r[][done]') + text('r[][t]', 'b'),
        { r: [{ t: 'a' }, { done: 'on', t: 'b' }] },
      ],
      [
        hidden('r[][d]', '0') + ticked('r[][d]', '1') + hidden('r[][d]', '0') + box('r[][d]', '1'),
        { r: [{ d: '1' }, { d: '0' }] },
      ],
      [
        radio('r[][s]', 'a') + radio('r[][s]', 'b', 'checked') + text('r[][t]', 'x'),
        { r: [{ s: 'b', t: 'x' }] },
      ],
      [
        select('r[][s]', ['a*', 'b*'], 'multiple') + select('r[][s]', ['c*'], 'multiple'),
        { r: [{ s: ['a', 'b'] }, { s: ['c'] }] },
      ],
      [text('r[][x]', '1') + text('r[][x]', '', 'disabled'), { r: [{ x: '1' }] }],
      [
        (box('r[][d]', '1') + text('r[][n]', 'a') + hidden('r[][d]', '0')).repeat(2),
        {
          r: [
            { d: '0', n: 'a' },
            { d: '0', n: 'a' },
          ],
        },
      ],
      // Dropping
      [
        '<input type=password name=a><input name=b><input type=tel name=c>',
        { c: '' },
        { ignoredTypes: ['password', 'text'] },
      ],
      [text('j', '[1,null]', as('json')), { j: [1, null] }, { empty: false }],
      [
        text('a[b]') + text('c[]') + text('r[][x]') + text('d', ' ') + box('e') + number('f'),
        { d: ' ', e: false },
        { empty: false, typed: true },
      ],
      [
        text('a[b]', '1') + text('a[c]', '2') + text('ab', '3'),
        { a: { b: '1' } },
        { include: ['a'], exclude: ['a[c]'] },
      ],
      [
        text('a.b', '1') + text('t[]', '2') + text('c', '3'),
        { c: '3' },
        { exclude: ['a', 't'], notation: 'dot' },
      ],
      [
        text('a', '1', 'class=skip') + '<textarea name=b></textarea>' + text('c'),
        { c: '' },
        { ignoredTypes: ['.skip', 'textarea'] },
      ],
    ],
  ),
)('$html with $options', ({ html, expected, options }) => {
  expect(read(html, options)).toStrictEqual(expected);
});

test('long lists stay whole arrays', () => {
  const thirty = Array.from({ length: 30 }, (_, at) => `${at}`);
  expect(read(thirty.map((at) => text(`v[${at}]`, at)).join(''))).toEqual({ v: thirty });
  expect(read(text('f[]', 'x').repeat(1200) + text('last', 'y'))).toEqual({
    f: Array(1200).fill('x'),
    last: 'y',
  });
});

test('constructor and toString are own keys of an ordinary object', () => {
  const result = read(text('constructor', 'x') + text('toString', 'y'));
  expect(Object.entries(result)).toEqual([
    ['constructor', 'x'],
    ['toString', 'y'],
  ]);
  expect(Object.getPrototypeOf(result)).toBe(Object.prototype);
});

test('an indeterminate checkbox is null', () => {
  const form = render(box('a'));
  form.elements.a.indeterminate = true;
  expect(serialize(form, { hash: true, booleans: true })).toEqual({ a: null });
});

test.each([
  [text('__proto__[flag]', '1'), 'unsafe-name', '__proto__[flag]'],
  [text('a', '1') + text('a[b]', '2'), 'name-conflict', 'a'],
  [text(`a${'[b]'.repeat(32)}`), 'too-deep', `a${'[b]'.repeat(32)}`],
  ...[
    ['number', '1,5'],
    ['number', '0x10'],
    ['number', '12345678901234567890'],
    ['boolean', 'maybe'],
    ['json', '{'],
    ['date', '03/04/2030'],
    ['date', '2030-02-31'],
    ['integer', '1'],
  ].map(([type, value]) => [text('v', value, as(type)), 'invalid-value', 'v']),
])('%s is the error %s', (html, code, field) => {
  const error = thrownBy(() => read(html));
  expect(error).toMatchObject({ code, field, message: expect.stringContaining(field) });
  expect({}.flag).toBeUndefined();
});

test('a conflict gives both names', () => {
  expect(() => read(text('a', '1') + text('a[b]', '2'))).toThrow('"a" and "a[b]"');
});
