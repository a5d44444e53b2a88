import { expect, test } from 'vitest';
import { serialize } from '../../src/index.ts';
import { combine, forChoices } from '../../src/presets/index.ts';
import { box, select, text } from '../support/markup.js';
import { render } from '../support/render.js';
import { write } from '../support/writing.js';

test('later values win, and lists join', () => {
  const first = Object.freeze({ typed: true, hash: true, exclude: Object.freeze(['a']) });
  expect(combine(first, { typed: false, hash: undefined, exclude: ['b'] })).toEqual({
    typed: false,
    hash: true,
    exclude: ['a', 'b'],
  });
});

test('hooks chain through next, by type and through default', () => {
  const adding = (mark) => (element, next) => next() + mark;
  const options = combine(
    { inputReaders: { text: adding('1') }, keyExtractors: { default: adding('_') } },
    { inputReaders: { default: adding('2') }, keyExtractors: { select: adding('s') } },
    { inputReaders: { select: adding('3') } },
    { keyAssignmentValidators: { checkbox: () => true } },
    { keyAssignmentValidators: { default: (element, key, value, next) => next() } },
  );
  const form = render(text('a', 'x') + select('b', ['y']) + box('c', 'z'));
  expect(serialize(form, options)).toBe('a_=x12&b_s=y23&c_=z2');
});

test("a writer's value goes on to the earlier writers", () => {
  const options = combine(
    { inputWriters: { default: (element, value, next) => next() } },
    { inputWriters: { text: (element, value, next) => next(`${value}1`) } },
    { inputWriters: { default: (element, value, next) => next(`${value}2`) } },
    { inputWriters: { default: (element, value, next) => next() } },
  );
  expect(write(text('a'), { a: 'x' }, options).sent).toBe('a=x21');
});

test('a preset that was not called is a TypeError', () => {
  expect(() => combine(forChoices)).toThrow(/options objects to combine, but received Function/);
});
