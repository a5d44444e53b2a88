// The manual's reader and writer of a comma-separated list.
import { expect, test } from 'vitest';
import { deserialize, serialize } from '../../src/index.ts';
import { render } from '../support/render.js';

const HOOKS = {
  inputReaders: { text: ({ value }) => value.split(', ').filter(Boolean) },
  inputWriters: { text: (_, value, next) => next([value].flat().join(', ')) },
};

test.each(
  ['urlencoded', 'formdata', 'entries', 'object'].flatMap((format) =>
    ['a, b, c', 'a', ''].map((text) => [text, format]),
  ),
)('"%s" has a round trip as %s', (text, format) => {
  const data = serialize(render(`<input name=tags value="${text}">`), { ...HOOKS, format });
  const form = render('<input name=tags value=old>');
  const report = deserialize(form, data, { ...HOOKS, missing: 'clear' });
  expect([form.elements.tags.value, report.unplaced, report.rejected]).toEqual([text, [], []]);
});

test("a reader's empty list is in the object", () => {
  expect(serialize(render('<input name=tags>'), { ...HOOKS, format: 'object' })).toEqual({
    tags: [],
  });
});
