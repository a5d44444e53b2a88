import fc from 'fast-check';
import { expect, test } from 'vitest';
import { diff } from '../../src/index.ts';
import { thrownBy } from '../support/errors.js';

const file = new File(['x'], 'a.txt');
const lookalike = new File(['x'], 'a.txt');

test.each([
  [{ a: 1, l: [{ b: 1 }], n: null }, { n: null, l: [{ b: 1 }], a: 1 }, {}],
  [
    { a: 1, b: 2 },
    { b: 3, c: 4 },
    { a: null, b: 3, c: 4 },
  ],
  [{ a: { b: 1, c: 2 } }, { a: { b: 1, c: 3 } }, { a: { c: 3 } }],
  [{ l: [1, 2] }, { l: [1, 3] }, { l: [1, 3] }],
  [{ l: [{ a: null }] }, { l: [{}] }, { l: [{}] }],
  [{ a: 1 }, { a: {} }, { a: {} }],
  [{ a: 1 }, { a: null }, { a: null }],
  [{ a: undefined }, { b: undefined }, {}],
  [{}, { toString: 'x' }, { toString: 'x' }],
  [{ a: NaN }, { a: NaN }, {}],
  [{ s: new Set([1]), u: new URL('a:b') }, { s: new Set([1]), u: new URL('a:b') }, {}],
  [{ d: new Date(5) }, { d: new Date(5) }, {}],
  [{ d: new Date(5) }, { d: new Date(6) }, { d: new Date(6) }],
  [{ f: [file] }, { f: [file] }, {}],
  [{ f: file }, { f: lookalike }, { f: lookalike }],
])('%o to %o is %o', (before, after, patch) => {
  expect(diff(before, after)).toStrictEqual(patch);
});

test('arrays at the root are replaced whole, or are no change', () => {
  expect(diff([1], [1])).toStrictEqual({});
  expect(diff([1], [2])).toStrictEqual([2]);
});

test('refuses cyclic data and what is not an object', () => {
  const cyclic = {};
  cyclic.self = cyclic;
  expect(thrownBy(() => diff({}, cyclic)).code).toBe('too-deep');
  expect(() => diff(null, {})).toThrow(TypeError);
});

/** Section 2 of RFC 7396. */
function applyPatch(target, patch) {
  const isObject = (value) => value?.constructor === Object;
  if (!isObject(patch)) return patch;
  const result = isObject(target) ? { ...target } : {};
  for (const [key, value] of Object.entries(patch)) {
    if (value === null) delete result[key];
    else result[key] = applyPatch(result[key], value);
  }
  return result;
}

test('applying the patch gives the later object', () => {
  const { record } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('', 'x', 0, 1, false),
      fc.array(fc.option(tie('value')), { maxLength: 2 }),
      tie('record'),
    ),
    record: fc.dictionary(fc.constantFrom('a', 'b', 'c'), tie('value'), { noNullPrototype: true }),
  }));
  fc.assert(
    fc.property(record, record, (before, after) => {
      expect(applyPatch(before, diff(before, after))).toEqual(after);
      expect(diff(after, structuredClone(after))).toEqual({});
    }),
    { seed: 3, numRuns: 1000 },
  );
});
