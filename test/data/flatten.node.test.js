import fc from 'fast-check';
import { FormData as OtherFormData } from 'formdata-node';
import { expect, test } from 'vitest';
import { toFormData, toObject, toUrlEncoded } from '../../src/index.ts';
import { thrownBy } from '../support/errors.js';

const lines = (data, options) =>
  [...toFormData(data, options)].map((entry) => entry.join('=')).join(' ');

test.each([
  [{ user: { repos: [{ name: 'x' }] } }, {}, 'user[repos][0][name]=x'],
  [
    { skills: ['a', 'b'], at: { 'x.y': 1 } },
    { notation: 'dot' },
    'skills.0=a skills.1=b at[x.y]=1',
  ],
  [[{ name: 'a', skills: ['x'] }], {}, '[0][name]=a [0][skills][0]=x'],
  [['fig', 'pear'], {}, '[0]=fig [1]=pear'],
  [{ a: null, b: undefined, c: [], d: 0, e: false, f: 10n }, {}, 'a= d=0 e=false f=10'],
  [
    { at: new Date(0), url: new URL('http://localhost/a') },
    {},
    'at=1970-01-01T00:00:00.000Z url=http://localhost/a',
  ],
  [{ s: new Set(['x']), m: new Map([['k', 'v']]) }, {}, 's[0]=x m[k]=v'],
  [{ a: false, b: true, c: [false], d: [{ e: false }] }, { strict: true }, 'b=true c[0]=false'],
  [{ a: [1, 2] }, { arrays: 'brackets' }, 'a[]=1 a[]=2'],
  [{ a: [1, 2] }, { arrays: 'repeat' }, 'a=1 a=2'],
  [{ toJSON: () => ({ 't[]': [1, 2] }) }, {}, 't[]=1 t[]=2'],
  [{ r: [{ x: 1, y: 2 }, { x: 3 }] }, { arrays: 'brackets' }, 'r[][x]=1 r[][y]=2 r[][x]=3'],
  [{ r: [{ x: 1 }, { y: 2 }] }, { arrays: 'brackets' }, 'r[0][x]=1 r[1][y]=2'],
  [{ a: [[1], [2]] }, { arrays: 'brackets' }, 'a[0][]=1 a[1][]=2'],
  [{ r: [{ x: 1 }, { x: 2 }] }, { arrays: 'repeat' }, 'r[0][x]=1 r[1][x]=2'],
])('%o with %o is %s', (data, options, expected) => {
  expect(lines(data, options)).toBe(expected);
});

test('files stay files, and a bare Blob is named blob', async () => {
  const formData = toFormData([
    { file: new File(['a'], 'a.txt') },
    { file: new Blob(['b'], { type: 'text/plain' }) },
  ]);
  expect(formData.get('[0][file]').name).toBe('a.txt');
  expect(formData.get('[1][file]')).toMatchObject({ name: 'blob', type: 'text/plain' });
  expect(await formData.get('[1][file]').text()).toBe('b');
});

test('normalizeValue gets each value with its name and path', () => {
  const normalizeValue = (...args) => JSON.stringify(args);
  expect(lines({ a: [null] }, { normalizeValue })).toBe('a[0]=[null,"a[0]",["a",0]]');
});

test('fills another FormData class', () => {
  const formData = toFormData({ a: 1 }, { FormData: OtherFormData });
  expect(formData).toBeInstanceOf(OtherFormData);
  expect([...formData]).toEqual([['a', '1']]);
});

test('text is encoded as a submission is', () => {
  const data = { 'a b': "!'()~*\n\ud800", doc: new File([], 'a.txt') };
  expect(toUrlEncoded(data)).toBe('a+b=%21%27%28%29%7E*%0D%0A%EF%BF%BD&doc=a.txt');
});

test('what cannot be sent is an error that names the field', () => {
  const cyclic = {};
  cyclic.self = cyclic;
  expect(thrownBy(() => toFormData(cyclic)).code).toBe('too-deep');
  expect(thrownBy(() => toFormData({ a: { b: new Date(NaN) } }))).toMatchObject({
    code: 'invalid-value',
    field: 'a[b]',
  });
  expect(thrownBy(() => toFormData(JSON.parse('{"__proto__":{"a":1}}'))).code).toBe('unsafe-name');
  expect(() => toFormData({ a() {} })).toThrow(/"a" to be data/);
  expect(() => toFormData({ a: Promise.resolve() })).toThrow(/"a" to be data/);
  expect(() => toFormData('a=1')).toThrow(TypeError);
});

const key = fc.constantFrom('a', 'b', 'unit price', 'größe', 'constructor', 'og:title', 'x&y=z');
const { record } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.string({ unit: 'grapheme', maxLength: 4 }),
    tie('list'),
    tie('record'),
  ),
  list: fc.array(tie('value'), { minLength: 1, maxLength: 3 }),
  record: fc.dictionary(key, tie('value'), { minKeys: 1, maxKeys: 3, noNullPrototype: true }),
}));

test.each([
  ['bracket', 'indices'],
  ['bracket', 'brackets'],
  ['dot', 'indices'],
  ['dot', 'brackets'],
])('toObject undoes both, in %s notation with %s', (notation, arrays) => {
  const options = { notation, arrays };
  fc.assert(
    fc.property(fc.oneof(record, fc.array(record, { minLength: 1, maxLength: 3 })), (data) => {
      expect(toObject(toFormData(data, options), options)).toEqual(data);
      expect(toObject(toUrlEncoded(data, options), options)).toEqual(data);
    }),
    { seed: 2, numRuns: 500 },
  );
});

test('a file that FormData would turn into text is refused', () => {
  expect(() => toFormData({ a: [{ size: 1, slice() {} }] })).toThrow(/take the file in "a\[0]"/);
});
