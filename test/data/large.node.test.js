import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toJson } from '../../src/data/to-json.ts';
import { diff, toFormData, toObject, toUrlEncoded } from '../../src/index.ts';
import { thrownBy } from '../support/errors.js';

const huge = 'k'.repeat(100_000);

test.each([
  () => toObject(`${huge}=1&${huge}[a]=2`),
  () => toObject(`${huge}[__proto__]=1`),
  () => toObject(`${huge}${'[a]'.repeat(40)}=1`),
  () => toFormData({ [huge]: new Date(NaN) }),
  () => toFormData({ [huge]: () => {} }),
  () => toFormData({ [huge]: /x/ }),
  () => toFormData({ [huge]: Array(100).fill(1) }),
  () => toJson({ [huge]: new Blob() }),
  () => diff({}, JSON.parse(`{"${huge}":{"__proto__":1}}`)),
])('the message of %s has only the start of the name', (action) => {
  const { message } = thrownBy(action);
  expect(message).toContain('"kkk');
  expect(message.length).toBeLessThan(600);
});

test('a huge key over a few values, and a long one over many, are flattened', () => {
  expect([...toFormData({ [huge]: Array(50).fill(1) })]).toHaveLength(50);
  expect([...toFormData({ ['k'.repeat(256)]: Array(50_000).fill(1) })]).toHaveLength(50_000);
});

test('sparse numeric keys are kept as they are', () => {
  const expected = { a: { 20: 'x', 1000: 'y', 4294967294: 'z' } };
  expect(toObject('a[20]=x&a[4294967294]=z&a[1000]=y')).toStrictEqual(expected);
  expect(diff({}, expected)).toStrictEqual(expected);
  expect(Object.keys(toObject('a[1000]=y').a)).toEqual(['1000']);
});

const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units), minLength: 1 });

test('a long value is encoded as the platform encodes it', () => {
  fc.assert(
    fc.property(textOf('a', ' ', '!', '😀', '\ud800', '\r\n', '\r', '\n'), (piece) => {
      const a = piece.repeat(12_000 / piece.length);
      const expected = new URLSearchParams({ a: a.replace(/\r\n?|\n/g, '\r\n') });
      expect(toUrlEncoded({ a })).toBe(`${expected}`);
    }),
    { seed: 16, numRuns: 50 },
  );
});

test('a broken escape leaves the other entries as they are', () => {
  expect(toObject('a=50%&b=é+%2B#?&c=%C3')).toEqual({ a: '50%', b: 'é +#?', c: '\ufffd' });
});

test('broken escapes are decoded byte by byte, in short and in long text', () => {
  const pieces = textOf('%', '%4', '%25', '%ff', '%C3', '%A9', '%2B', '%26', '%EF%BB%BF', 'é', '+');
  fc.assert(
    fc.property(pieces, fc.constantFrom(1, 2000), (piece, count) => {
      const text = `-${piece}`.repeat(count);
      const bytes = unescape(text.replaceAll('+', ' ').replaceAll('é', '\xc3\xa9'));
      expect(toObject(`a=${text}`).a).toBe(Buffer.from(bytes, 'latin1').toString());
    }),
    { seed: 16, numRuns: 100 },
  );
});

test.each([
  ['a=1&&a=2&b', 3],
  [new URLSearchParams('a=1&a=2&b'), 3],
  ['a[b][c]=1&a[b][d]=2', 4],
  ['a[][x]=1&a[][x]=2', 5],
])('toObject counts %s as %i values, inclusively', (source, maxValues) => {
  expect(toObject(source, { maxValues })).toEqual(toObject(source));
  expect(thrownBy(() => toObject(source, { maxValues: maxValues - 1 }))).toMatchObject({
    code: 'too-large',
    message: expect.stringContaining('raise maxValues'),
  });
});

test('maxValues is 250,000 by default, can be lifted, and is checked', () => {
  const text = 'a&'.repeat(250_001);
  expect(thrownBy(() => toObject(text)).message).toContain('more than 250000');
  expect(toObject(text, { maxValues: Infinity }).a).toHaveLength(250_001);
  expect(() => toObject('', { maxValues: 'many' })).toThrow(TypeError);
});
