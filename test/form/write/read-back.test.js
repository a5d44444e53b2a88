import { expect, test } from 'vitest';
import { deserialize, serialize } from '../../../src/index.ts';
import { hidden, select, text } from '../../support/markup.js';
import { render } from '../../support/render.js';
import { write } from '../../support/writing.js';

customElements.define(
  'x-slider',
  class extends HTMLElement {
    #value = 0;
    get value() {
      return this.#value;
    }
    set value(value) {
      this.#value = Math.min(100, value);
    }
  },
);
const inputWriters = { 'x-slider': (element, value, next) => next() };

test('a custom element that changes a value is in altered', () => {
  expect(write('<x-slider name=v></x-slider>', { v: 500 }, { inputWriters })).toMatchObject({
    rejected: [],
    altered: [{ name: 'v', value: 500, actual: 100 }],
  });
});

test.each([
  ['<input name=v type=date>', '2030/1/15'],
  ['<input name=v type=number>', ' 12 '],
  ['<input name=v type=range>', '7.0'],
  ['<input name=v type=color>', null],
  [select('v', ['a', 'DE']), 'de'],
  ['<x-slider name=v></x-slider>', '7'],
])('a change of spelling is not: %s with %o', (html, v) => {
  expect(write(html, { v }, { inputWriters })).toMatchObject({ rejected: [], altered: [] });
});

test('what a later listener does to a control is reported', () => {
  const form = render(text('a', 'old') + select('s', ['x', 'y', 'z']) + text('last'));
  const { a, s, last } = form.elements;
  last.addEventListener('change', () => ([a.value, s.value] = ['old', 'z']));
  expect(deserialize(form, { a: 1, s: 'y', last: 1 }, { events: true })).toMatchObject({
    rejected: [{ name: 'a', value: 1 }],
    altered: [{ name: 's', value: 'y', actual: 'z' }],
  });
});

test('a writer can reject, and is told whether to notify', () => {
  const refuse = (element, value, next, { events, reject }) => reject(`events: ${events}`);
  expect(write(text('a', 'x'), { a: 1 }, { inputWriters: { text: refuse } })).toMatchObject({
    sent: 'a=x',
    rejected: [{ name: 'a', value: 1, reason: 'events: false' }],
  });
});

const readers = { inputReaders: { 'x-slider': (element, next) => next() } };

test('a custom element and the hidden input that it holds are one field', () => {
  const form = render(`<x-slider name=v>${hidden('v', 'zero')}</x-slider>`);
  expect(serialize(form, readers)).toBe('v=zero');
  expect(serialize(form, { ...readers, hash: true })).toEqual({ v: 0 });
  expect(deserialize(form, { v: 5 }, { inputWriters }).changed).toEqual([form.firstChild]);
});

test('a hidden input beside a custom element of its name is still sent', () => {
  expect(serialize(render(`${hidden('v', 'no')}<x-slider name=v></x-slider>`), readers)).toBe(
    'v=no&v=0',
  );
});

test("a listener's entry of an element's value is that element's, and any other is not", () => {
  const form = render('<x-slider name=v form=""></x-slider>');
  form.addEventListener('formdata', ({ formData }) =>
    ['0', 'more'].forEach((value) => formData.append('v', value)),
  );
  expect(serialize(form, readers)).toBe('v=0&v=more');
  expect(serialize(form, { inputReaders: { 'x-slider': () => 'own' } })).toBe('v=own&v=more');
});
