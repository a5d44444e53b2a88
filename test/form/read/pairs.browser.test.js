// `format: 'pairs'`, against the real jQuery and the browser.
import fc from 'fast-check';
import jQuery from 'jquery';
import { expect, test } from 'vitest';
import { deserialize, serialize } from '../../../src/index.ts';
import { applyState, shapedForm, state, wildForm } from '../../support/generated-forms.js';
import { text } from '../../support/markup.js';
import { render } from '../../support/render.js';

const crlf = (value) => (value.name ?? value).replace(/\r\n?|\n/g, '\r\n');
const byBrowser = (form) =>
  [...new FormData(form)].map(([name, value]) => ({ name: crlf(name), value: crlf(value) }));

test("pairs are the browser's, and so jQuery's wherever that agrees with the browser", () => {
  let agreed = 0;
  fc.assert(
    fc.property(fc.oneof(shapedForm('bracket'), wildForm()), state, (html, numbers) => {
      const form = render(html);
      applyState(form, numbers);
      const [pairs, theirs] = [serialize(form, { format: 'pairs' }), jQuery(form).serializeArray()];
      expect(pairs).toEqual(byBrowser(form));
      if (JSON.stringify(theirs) === JSON.stringify(pairs)) agreed++;
    }),
    { seed: 33, numRuns: 200 },
  );
  expect(agreed).toBeGreaterThan(100);
});

test("jQuery's pairs put a form back", () => {
  const html = `${text('a[]')}${text('a[]')}<textarea name=note></textarea><input type=checkbox name=ok>`;
  const form = render(html);
  deserialize(form, { a: ['1', '2'], note: 'x\ny', ok: true });
  const [sent, pairs] = [serialize(form), jQuery(form).serializeArray()];
  expect(serialize(form, { format: 'pairs' })).toEqual(pairs);

  const empty = render(html);
  expect(deserialize(empty, pairs)).toMatchObject({ unplaced: [], rejected: [], altered: [] });
  expect(serialize(empty)).toBe(sent);
});

test('rows of a name and a value are no pairs', () => {
  const form = render(text('[0][name]') + text('[0][value]'));
  deserialize(form, [{ name: 'size', value: 'L' }]);
  expect(serialize(form, { format: 'object' })).toEqual([{ name: 'size', value: 'L' }]);
});
