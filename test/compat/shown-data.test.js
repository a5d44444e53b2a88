// Where the two packages show something other than what was written, we show what was written.
import { describe, expect, test } from 'vitest';
import Syphon from '../../src/compat/backbone-syphon.ts';
import * as domSerializer from '../../src/compat/dom-form-serializer.ts';
import { box, hidden, radio, select, text, ticked } from '../support/markup.js';
import { render } from '../support/render.js';

function shown(control) {
  if (control.type === 'checkbox' || control.type === 'radio') {
    return control.indeterminate ? 'dash' : control.checked;
  }
  if (!control.multiple) return control.value;
  return [...control.options].filter(({ selected }) => selected).map(({ value }) => value);
}

const boxes = (name) => box(name, '1') + ticked(name, '2') + box(name, '3');
const multiple = (name) => select(name, ['1*', '2', '3'], 'multiple');
const radios = (name) => radio(name, '') + radio(name, '1', 'checked') + radio(name, '2');

describe.each([
  ['backbone-syphon', Syphon],
  ['dom-form-serializer', domSerializer],
])('%s', (_, { serialize, deserialize }) => {
  test('a select follows every write, and a choice of the user in between', () => {
    const form = render(select('s', ['1', '2', '3']));
    const write = (s) => (deserialize(form, { s }), serialize(form).s);
    expect(['2', '1', '2', '1'].map(write)).toEqual(['2', '1', '2', '1']);
    form.firstChild.value = '3';
    expect(['1', 'none', '1'].map(write)).toEqual(['1', null, '1']);
    expect(form.querySelector('[selected]')).toBeNull();
  });

  test('a write ends the indeterminate state', () => {
    const form = render(box('a') + box('b'));
    for (const control of form.children) control.indeterminate = true;
    deserialize(form, { a: true, b: false });
    expect([...form.children].map(shown)).toEqual([true, false]);
  });

  test.each([
    ['a number, to a select', select('a', ['1', '2']), 2, ['2']],
    ['a list, to a multi-select', multiple('a'), ['2', 3], [['2', '3']]],
    ['an empty list, to a multi-select', multiple('a'), [], [[]]],
    ['a list, to a multi-select with []', multiple('a[]'), ['2', '3'], [['2', '3']]],
    ['lists, to multi-selects', multiple('a[]').repeat(2), [['2', '3'], []], [['2', '3'], []]],
    ['a list, to inputs', text('a[]', 'old').repeat(3), ['x', 'y'], ['x', 'y', '']],
    ['a list, to one input', text('a[]'), ['x', 'y'], ['x,y']],
    ['a list, to selects', select('a[]', ['1', '2']).repeat(2), ['2', '1'], ['2', '1']],
    ['flags, to boxes', box('a[]').repeat(2), [false, true], [false, true]],
    ['a flag, to one box', ticked('a[]'), [false], [false]],
    ['too few flags, to boxes', boxes('a[]'), [true], [true, false, false]],
    ['values, to boxes', boxes('a[]'), [3, '1'], [true, false, true]],
    ['an empty list, to boxes', boxes('a[]'), [], [false, false, false]],
    ['one value, to boxes', boxes('a'), '3', [false, false, true]],
    [
      'values, to boxes and a twin',
      hidden('a[]', '') + boxes('a[]'),
      ['1'],
      ['', true, false, false],
    ],
    ['values, beside a twin with no []', hidden('a', '') + box('a[]', '1'), ['1'], ['', true]],
    ['values, to a box and an input', text('a[]') + box('a[]', '1'), ['1', 'x'], ['x', true]],
    ['a list, to radios', radios('a[]'), ['2'], [false, false, true]],
    ['null, to radios', radios('a'), null, [false, false, false]],
    ['a list, to indices', text('a[1]') + text('a[0]'), ['x', 'y'], ['y', 'x']],
    ['rows, to indices', text('a[0][b]') + text('a[1][b]'), [{ b: 1 }, { b: 2 }], ['1', '2']],
    ['an object with a length', text('a[length]') + text('a[b]'), { length: 5, b: 2 }, ['5', '2']],
    ['nothing, to a name that objects inherit', text('toString', 'old'), undefined, ['']],
    ['nothing, to a button', '<input type=button value=Cancel>', undefined, ['Cancel']],
  ])('%s', (_, html, a, expected) => {
    const form = render(html);
    deserialize(form, { a });
    expect([...form.children].map(shown)).toEqual(expected);
  });

  test('the items of a list are visited only for controls that want them', () => {
    const row = { b: 'x' };
    row.self = row;
    const form = render(text('a') + text('rowsTotal'));
    deserialize(form, { a: '1', rows: [row] });
    expect(serialize(form)).toEqual({ a: '1', rowsTotal: '' });
  });
});

test('dom-form-serializer ticks a box whose value is blank', () => {
  const form = render(box('a', ''));
  domSerializer.deserialize(form, { a: '' });
  expect(domSerializer.serialize(form)).toEqual({ a: '' });
});

test("dom-form-serializer gives the caller's writer the whole list, and no null", () => {
  const given = [];
  const inputWriters = { text: (element, value) => given.push(value) };
  const form = render(text('a[]') + text('a') + text('b'));
  domSerializer.deserialize(form, { a: [1, 2], b: null }, { inputWriters });
  expect(given).toEqual([[1, 2], [1, 2], undefined]);
});
