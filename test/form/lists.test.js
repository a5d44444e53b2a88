// Lists that a fieldset declares, and names that mix `[]` with keys.
import { describe, expect, test } from 'vitest';
import { deserialize, serialize } from '../../src/index.ts';
import { showErrors } from '../../src/submit/index.ts';
import { box, hidden, table, text, ticked } from '../support/markup.js';
import { render } from '../support/render.js';
import { write } from '../support/writing.js';

const rows = (name, html, rest = '') =>
  `<fieldset name="${name}" data-rows ${rest}>${html}</fieldset>`;

describe.each(
  table(
    ['html', 'expected', 'options'],
    [
      [rows('l', text('l[7]', 'a') + text('l[2]', '')), { l: ['a', ''] }],
      [rows('l', text('l[new_1][q]', 'a') + text('l[0][q]', 'b')), { l: [{ q: 'a' }, { q: 'b' }] }],
      [rows('l', box('l[1][q]') + ticked('l[0][q]')), { l: [{}, { q: 'on' }] }],
      [rows('l', text('l[0]', 'a', 'disabled') + text('l[1]', 'b')), { l: ['b'] }],
      [rows('l', text('l[][q]', 'a') + text('l[][q]', 'b')), { l: [{ q: 'a' }, { q: 'b' }] }],
      [rows('l', text('l', 'a')), { l: ['a'] }],
      [hidden('l', '') + rows('l', text('l[5]', 'a')), { l: ['a'] }],
      [rows('a[l]', `<template>${text('a[l][0]')}</template>`), { a: { l: [] } }],
      [rows('l', ''), {}, { empty: false }],
      [rows('l', text('l[0]'), 'disabled'), {}],
      [rows('l', '') + text('a'), { a: '' }, { exclude: ['l'] }],
      [
        rows('l', text('l[7][q]', 'a') + text('l[2][q]', 'b')),
        { l: [{ q: 'a' }, { q: 'b' }] },
        { include: ['l[][q]'] },
      ],
      [
        rows(
          'l',
          rows('l[9][p]', text('l[9][p][4]', 'a') + text('l[9][p][3]', 'b')) + rows('l[0][p]', ''),
        ),
        { l: [{ p: ['a', 'b'] }, { p: [] }] },
      ],
      [
        text('a[12]', 'x') + text('a[15]', 'y') + text('a[]', 'z'),
        { a: { 12: 'x', 15: 'y', 16: 'z' } },
      ],
      [text('a[]', 'x') + text('a[7]', 'y') + text('a[]', 'z'), { a: { 0: 'x', 7: 'y', 8: 'z' } }],
      [text('a[0]', 'x') + text('a[]', 'y') + text('a[]', 'z'), { a: ['x', 'y', 'z'] }],
      [box('s[]', 'a') + ticked('s[]', 'b') + text('s[other]', 'c'), { s: { 0: 'b', other: 'c' } }],
      [box('s[]', 'a') + text('s[other]', 'c'), { s: { other: 'c' } }],
      [ticked('s[]', 'a') + box('s[other]'), { s: { 0: 'a' } }],
      [text('a[][x]', '1') + text('a[b]', '2'), { a: { 0: { x: '1' }, b: '2' } }],
      [text('a[]', '1') + text('a[][x]', '2'), { a: ['1', { x: '2' }] }],
      [hidden('a[]', '') + text('a[0][x]', '2'), { a: [{ x: '2' }] }],
    ],
  ),
)('$html with $options', ({ html, expected, options }) => {
  test('is read', () => {
    expect(serialize(render(html), { hash: true, ...options })).toStrictEqual(expected);
  });

  test('is written back', () => {
    const sent = serialize(render(html));
    const blank = render(
      html.replace(/ checked /g, ' ').replace(/(type="text" [^>]*)value="/g, '$1value="-'),
    );
    const report = deserialize(blank, expected, { ...options, missing: 'clear' });
    expect(report).toMatchObject({ unplaced: [], rejected: [] });
    expect(serialize(blank)).toBe(sent);
  });
});

test.each([
  (tick) => tick('a[]', 'x') + text('a[0]', 'y'),
  (tick) => text('a[]', 'x') + tick('a[0]', 'y'),
  (tick) => tick('a', 'x') + text('a[b]', 'y'),
  (tick) => text('a', 'x') + tick('a[b]', 'y'),
])('names that would lose a value throw, ticked or not: %#', (html) => {
  for (const tick of [box, ticked]) {
    expect(() => serialize(render(html(tick)), { hash: true })).toThrow(/need different things/);
  }
});

const moved = rows('l', text('l[2][q]') + text('l[2][only]') + text('l[0][q]'));

test('text has nothing of a declared list', () => {
  expect(write(moved, {}).sent).toBe('l[2][q]= l[2][only]= l[0][q]=');
});

test('an item never reaches the row that has its number for a key', () => {
  expect(write(moved, { l: [{ q: 'a' }, { q: 'b' }, { q: 'c', only: 'd' }] })).toMatchObject({
    sent: 'l[2][q]=a l[2][only]= l[0][q]=b',
    unplaced: ['l[2][q]', 'l[2][only]'],
  });
});

test('errors go by the same positions', () => {
  const form = render(moved);
  expect(showErrors(form, [{ path: ['l', 1, 'q'], message: 'Bad' }])).toEqual([]);
  expect(form.querySelector('[aria-invalid]').name).toBe('l[0][q]');
});

test('the fieldset itself may be the root', () => {
  expect(serialize(render(rows('l', '')).firstChild, { hash: true })).toEqual({ l: [] });
});
