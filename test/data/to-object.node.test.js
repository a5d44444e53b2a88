import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FormwireError, toObject } from '../../src/index.ts';
import { thrownBy } from '../support/errors.js';

const dot = { notation: 'dot' };

test.each(
  [
    ['', {}],
    ['?a=1', { a: '1' }],
    ['a&&b=&=c&d=1=2', { a: '', b: '', '': 'c', d: '1=2' }],
    ['my+key=a+b%2Bc&y=50%&z=%E9', { 'my key': 'a b+c', y: '50%', z: '\ufffd' }],
    ['a=é%C3%A9%', { a: 'éé%' }],
    ['a[b][c]=1&a[d]=2', { a: { b: { c: '1' }, d: '2' } }],
    ['a=1&a=2&a=', { a: ['1', '2', ''] }],
    ['a[]=1', { a: ['1'] }],
    ['a=1&a[]=2', { a: ['1', '2'] }],
    ['a=&a[]=2&a[]=', { a: ['2', ''] }],
    ['a=&a[b]=2', { a: { b: '2' } }],
    ['a[b]=2&a=', { a: { b: '2' } }],
    ['a[1]=y&a[0]=x', { a: ['x', 'y'] }],
    ['a[1]=y', { a: { 1: 'y' } }],
    ['a[0]=x&a[01]=y', { a: { 0: 'x', '01': 'y' } }],
    ['a[0]=x&a[length]=9', { a: { 0: 'x', length: '9' } }],
    ['a[4294967294]=x', { a: { 4294967294: 'x' } }],
    ['[0][x]=1&[1][x]=2', [{ x: '1' }, { x: '2' }]],
    ['[]=1&[]=2', ['1', '2']],
    ['0=a&1=b', { 0: 'a', 1: 'b' }],
    ['r[][x]=1&r[][y]=2&r[][x]=3', { r: [{ x: '1', y: '2' }, { x: '3' }] }],
    ['r[][a][x]=1&r[][a][y]=2&r[][a][x]=3', { r: [{ a: { x: '1', y: '2' } }, { a: { x: '3' } }] }],
    ['r[][l][]=1&r[][l][]=2&r[][t]=a&r[][l][]=3', { r: [{ l: ['1', '2'], t: 'a' }, { l: ['3'] }] }],
    [
      'r[][t]=a&r[][s][][x]=1&r[][s][][x]=2&r[][t]=b',
      { r: [{ t: 'a', s: [{ x: '1' }, { x: '2' }] }, { t: 'b' }] },
    ],
    ['a[b=1&c]=2&d[e]f=3&g[h[i]]=4', { 'a[b': '1', 'c]': '2', 'd[e]f': '3', 'g[h[i]]': '4' }],
    [
      'constructor[prototype][x]=1&toString=y',
      { constructor: { prototype: { x: '1' } }, toString: 'y' },
    ],
    ['a.b=1', { 'a.b': '1' }],
    [
      'a.b=1&l[0].c=2&l.1.c=3&m[x.y]=4',
      { a: { b: '1' }, l: [{ c: '2' }, { c: '3' }], m: { 'x.y': '4' } },
      dot,
    ],
    ['.a=1&b.=2&c..d=3&e.[f]=4', { '.a': '1', 'b.': '2', 'c..d': '3', 'e.[f]': '4' }, dot],
    ['a[10]=z&a[9]=y&a[1]=x', { a: ['x', 'y', 'z'] }, { compact: true }],
    ['a=&b[c]=&d[]=&d[]=1&e[0]=&e[1]=x', { d: ['1'], e: [null, 'x'] }, { empty: false }],
    ['a=1&a=2&b[]=1&b[]=2', { a: '1', b: ['1', '2'] }, { duplicates: 'first' }],
    ['a=1&a=', { a: '' }, { duplicates: 'last' }],
  ].map(([text, expected, options]) => ({ text, expected, options })),
)('$text $options', ({ text, expected, options }) => {
  expect(JSON.stringify(toObject(text, options))).toBe(JSON.stringify(expected));
});

test('takes URLSearchParams, FormData and entries, and leaves out an empty file input', () => {
  const file = new File(['x'], 'a.txt');
  const formData = new FormData();
  formData.append('a[b]', '1');
  formData.append('doc', file);
  formData.append('none', new File([], ''));
  expect(toObject(formData)).toStrictEqual({ a: { b: '1' }, doc: file });
  expect(toObject(new URLSearchParams('a[b]=1'))).toStrictEqual({ a: { b: '1' } });
  expect(toObject([['a[b]', '1']])).toStrictEqual({ a: { b: '1' } });
});

test.each([
  ['a=1&a[b]=2', 'name-conflict', /"a" and "a\[b]"/],
  ['a[b]=2&a=1', 'name-conflict', /"a" and "a\[b]"/],
  ['a[]=1&a[0]=2', 'name-conflict', /"a\[]" and "a\[0]"/],
  ['a[][x]=1&a[0]=2', 'name-conflict', /"a\[]\[x]" and "a\[0]"/],
  ['__proto__[flag]=1', 'unsafe-name', /__proto__\[flag]/],
  ['a[][__proto__]=1', 'unsafe-name', /a\[]\[__proto__]/],
  [`a${'[b]'.repeat(32)}=1`, 'too-deep', /32 levels/],
])('%s is the error %s', (text, code, message) => {
  const error = thrownBy(() => toObject(text));
  expect(error).toBeInstanceOf(FormwireError);
  expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
  expect(text).toContain(`${error.field}=`);
  expect({}.flag).toBeUndefined();
});

test('maxDepth is inclusive', () => {
  expect(toObject('a[b]=1', { maxDepth: 2 })).toEqual({ a: { b: '1' } });
  expect(() => toObject('a[b][c]=1', { maxDepth: 2 })).toThrow(/more than 2 levels/);
});

test.each([
  [() => toObject(null), /received null/],
  [() => toObject({ a: 1 }), /received Object/],
  [() => toObject(['a=1']), /\[name, value] pair/],
  [() => toObject('', { duplicates: 'all' }), /duplicates to be one of list, first, last/],
  [() => toObject('', { notation: 'dots' }), /notation/],
])("a caller's mistake is a TypeError: %s", (call, message) => {
  expect(call).toThrow(TypeError);
  expect(call).toThrow(message);
});

test('decodes any value as URLSearchParams does', () => {
  const piece = fc.constantFrom(
    '%',
    '+',
    '=',
    'a',
    'E9',
    'C3',
    '%C3',
    '%A9',
    '%F0%9F',
    '%EF%BB%BF',
    '%0A',
  );
  const value = fc.array(piece).map((pieces) => `k=${pieces.join('')}`);
  fc.assert(
    fc.property(value, (text) => toObject(text).k === new URLSearchParams(text).get('k')),
    { seed: 1, numRuns: 2000 },
  );
});

test.each([
  [new URL('https://example.org/p?a[b]=1#x=2'), { a: { b: '1' } }],
  ['https://example.org/p;v=1?a=1&u=/x?y#z', { a: '1', u: '/x?y' }],
  ['/search?q=1', { q: '1' }],
  ['https://example.org/', {}],
  ['next=https://example.org/?a', { next: 'https://example.org/?a' }],
  ['[0]=[1]', ['[1]']],
])('the query of %s', (source, expected) => {
  expect(toObject(source)).toStrictEqual(expected);
});

test.each(['{"a":"b=c"}', ' {}', '[{"a":1}]', '[["a","1"]]', '[1, 2]', '[]'])(
  '%s is JSON',
  (text) => {
    expect(() => toObject(text)).toThrow(/call JSON.parse first/);
  },
);
