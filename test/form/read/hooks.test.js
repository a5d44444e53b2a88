import { expect, test, vi } from 'vitest';
import { serialize } from '../../../src/index.ts';
import { box, number, select, table, text, ticked } from '../../support/markup.js';
import { render } from '../../support/render.js';

const hash = true;

test.each(
  table(
    ['title', 'html', 'options', 'expected'],
    [
      [
        'keys by id',
        '<input id=a value=1>' + text('b', '2'),
        { keyExtractors: { default: (el, next) => el.id || next() } },
        'a=1&b=2',
      ],
      [
        'no key skips',
        text('a') + select('s', ['x']),
        { keyExtractors: { select: () => null } },
        'a=',
      ],
      [
        'a type wins over default',
        text('a', ' x ') + number('n', '1'),
        { inputReaders: { text: (el, next) => next().trim(), default: () => 'd' } },
        'a=x&n=d',
      ],
      [
        'next() is typed',
        number('n', '2'),
        { hash, typed: true, inputReaders: { number: (el, next) => next() + 1 } },
        { n: 3 },
      ],
      [
        "a reader's text is final",
        number('n', '2'),
        { hash, typed: true, inputReaders: { number: () => '007' } },
        { n: '007' },
      ],
      [
        'an array is several values',
        text('t', 'a,b'),
        { inputReaders: { text: (el) => el.value.split(',') } },
        't=a&t=b',
      ],
      [
        'an object stays one in objects',
        text('t'),
        { hash, inputReaders: { text: () => ({ a: 1 }) } },
        { t: { a: 1 } },
      ],
      [
        'an object is JSON in entries',
        text('t'),
        { format: 'entries', inputReaders: { text: () => ({ a: 1 }) } },
        [['t', '{"a":1}']],
      ],
      [
        'undefined is no value',
        text('t'),
        { hash, typed: true, inputReaders: { text: () => undefined } },
        {},
      ],
      [
        'a validator admits an unticked box',
        box('a', 'x'),
        { keyAssignmentValidators: { checkbox: () => true } },
        'a=x',
      ],
      [
        'a reader and a validator together',
        box('a') + ticked('b'),
        {
          hash,
          inputReaders: { checkbox: (el) => (el.checked ? 'Y' : 'N') },
          keyAssignmentValidators: { checkbox: () => true },
        },
        { a: 'N', b: 'Y' },
      ],
      [
        'a validator sees key and value',
        text('a', '1') + text('b', '2') + box('c'),
        {
          keyAssignmentValidators: {
            default: (el, key, value, next) => key + value !== 'a1' && next(),
          },
        },
        'b=2',
      ],
      [
        'hooks that only call next() change nothing',
        box('a') + ticked('b') + number('n', '1'),
        {
          hash,
          typed: true,
          inputReaders: { default: (el, next) => next() },
          keyAssignmentValidators: { default: (el, key, value, next) => next() },
        },
        { a: false, b: true, n: 1 },
      ],
      [
        'nor do they change what is converted',
        text('k[]', '[1]', 'data-value-type=json').repeat(2) +
          box('b', 'x', 'data-value-type=number'),
        { hash, inputReaders: { default: (el, next) => next() } },
        { k: [[1], [1]] },
      ],
      [
        'a serializer folds from a blank',
        text('a', '1') + text('b', '2'),
        { serializer: (all, key, value) => `${all}${key}:${value};` },
        'a:1;b:2;',
      ],
      [
        'or from an object',
        text('a[b]', '1'),
        { hash, serializer: (all, key, value) => ({ ...all, [key]: value }) },
        { 'a[b]': '1' },
      ],
      [
        'a reader brings a custom element in',
        text('a') + '<x-plain name=p data-v=7></x-plain>' + text('b'),
        { inputReaders: { 'x-plain': (el) => el.dataset.v } },
        'a=&p=7&b=',
      ],
    ],
  ),
)('$title', ({ html, options, expected }) => {
  for (const value of [options, ...Object.values(options)]) Object.freeze(value);
  expect(serialize(render(html), options)).toStrictEqual(expected);
});

function listening(html, listener) {
  const form = render(html);
  form.addEventListener('formdata', (event) => listener(event.formData, form));
  return form;
}

test("a listener's entries are in every format, from one event a call", () => {
  const listener = vi.fn((formData) => formData.append('tone', 'warm'));
  const form = listening(text('a', '1'), listener);
  const entries = [
    ['a', '1'],
    ['tone', 'warm'],
  ];
  expect(serialize(form)).toBe('a=1&tone=warm');
  expect(serialize(form, { hash })).toEqual({ a: '1', tone: 'warm' });
  expect(serialize(form, { format: 'entries' })).toEqual(entries);
  expect([...serialize(form, { format: 'formdata' })]).toEqual(entries);
  expect(serialize(form, { exclude: ['tone'] })).toBe('a=1');
  expect(listener).toHaveBeenCalledTimes(5);
});

test("a listener's edits keep the markup's shapes and types", () => {
  const html =
    number('n', '1') +
    ticked('t', 'a') +
    box('t', 'b') +
    ticked('gone') +
    box('off') +
    box('agree');
  const form = listening(html, (formData) => {
    formData.set('n', '2');
    formData.delete('gone');
    formData.set('agree', 'no');
  });
  expect(serialize(form, { hash, typed: true })).toStrictEqual({
    n: 2,
    t: ['a'],
    off: false,
    agree: 'no',
  });
});

test('a listener may call serialize', () => {
  const form = listening(text('a', '1'), (formData, self) =>
    formData.append('copy', serialize(self)),
  );
  expect(serialize(form)).toBe('a=1&copy=a%3D1');
});
