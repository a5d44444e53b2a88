// What only a user's real keys can bring about.
import { expect, test } from 'vitest';
import { userEvent } from 'vitest/browser';
import { deserialize, fill, serialize } from '../../../src/index.ts';
import { number, radio, text } from '../../support/markup.js';
import { render } from '../../support/render.js';

test.each([
  [{ n: null }, {}],
  [{}, { missing: 'clear' }],
  [{}, { missing: 'reset' }],
])('half a number is cleared by %o with %o', async (data, options) => {
  const form = render(number('n'));
  const input = form.firstChild;
  await userEvent.type(input, '5e');
  expect(input.validity.badInput).toBe(true);
  expect(deserialize(form, data, options)).toMatchObject({ changed: [input], rejected: [] });
  expect(input.validity.valid).toBe(true);
});

test('a field that the user edits during fill is theirs', async () => {
  const form = render(text('a') + text('b') + radio('r', 'x') + radio('r', 'y') + text('t[]'));
  async function rows() {
    await userEvent.type(form.elements.a, 'mine');
    await userEvent.click(form.elements.r[0]);
  }
  const { rejected } = await fill(form, { a: 1, b: 2, r: 'y', t: [3] }, { rows });
  expect(serialize(form)).toBe('a=mine&b=2&r=x&t%5B%5D=3');
  expect(rejected).toEqual([
    { name: 'a', value: 1, reason: 'the user edited it meanwhile' },
    { name: 'r', value: 'y', reason: 'the user edited it meanwhile' },
  ]);
});
