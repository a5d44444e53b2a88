import { expect, test } from 'vitest';
import * as syphon from '../../src/compat/dom-form-serializer.ts';
import improved from '../../src/compat/form-serialize-improved.ts';
import serialize from '../../src/compat/form-serialize.ts';
import { thrownBy } from '../support/errors.js';
import { text } from '../support/markup.js';
import { render } from '../support/render.js';

const read = (library, ...names) =>
  library(render(names.map((name) => text(name, '1')).join('')), Object.freeze({}));

test.each([serialize, improved])('form-serialize and its fork do the safe thing', (library) => {
  expect(thrownBy(() => read(library, '__proto__[x]')).code).toBe('unsafe-name');
  expect(JSON.stringify(read(library, 'constructor[prototype][x]', 'toString'))).toBe(
    '{"constructor":{"prototype":{"x":"1"}},"toString":"1"}',
  );
  expect(read(library, 'q[0]', 'q[900001]')).toStrictEqual({ q: { 0: '1', 900001: '1' } });
  expect(read(library, 'q[]', 'q[length]')).toStrictEqual({ q: { 0: '1', length: '1' } });
  expect(read(library, 'a', 'a[]')).toEqual({ a: ['1', '1'] });
  expect(library(render(text('a', '1')), null)).toBe('a=1');
  expect({}.x).toBeUndefined();
});

test('dom-form-serializer does the safe thing', () => {
  expect(JSON.stringify(read(syphon.serialize, 'toString[x]', '__proto__[]', '[]'))).toBe(
    '{"toString":{"x":"1"}}',
  );
  expect(Object.prototype.toString.x).toBeUndefined();
  expect(thrownBy(() => read(syphon.serialize, 'a', 'a[b]')).code).toBe('name-conflict');

  const form = render(`${text('a', '1')}<input type=file name=f>`);
  syphon.deserialize(form, { f: 'C:\\fakepath\\a.txt' }, Object.freeze({}));
  expect(syphon.serialize(form)).toEqual({ a: '', f: '' });
});

test("names that hide the form's properties are read", () => {
  expect(read(syphon.serialize, 'nodeType', 'el')).toEqual({ nodeType: '1', el: '1' });
});
