import { readFileSync } from 'node:fs';
import { JSDOM } from 'jsdom';
import { expect, test } from 'vitest';

test('the script has both functions, in a global of its own', () => {
  const script = readFileSync('dist/formwire-lite.umd.min.js', 'utf8');
  const { window } = new JSDOM(`<form><input name="a[b]"></form><script>${script}</script>`, {
    runScripts: 'dangerously',
  });
  const { deserialize, serialize } = window.FormwireLite;
  const [form] = window.document.forms;
  expect(deserialize(form, { a: { b: 1, c: 2 } })).toEqual({ unplaced: ['a[c]'], rejected: [] });
  expect(serialize(form)).toBe('a%5Bb%5D=1');
  expect(window.Formwire).toBeUndefined();
});
