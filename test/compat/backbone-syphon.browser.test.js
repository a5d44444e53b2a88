import Backbone from 'backbone';
import $ from 'jquery';
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import Syphon from '../../src/compat/backbone-syphon.ts';
import { thrownBy } from '../support/errors.js';
import { box, text } from '../support/markup.js';
import { mount, render } from '../support/render.js';

const { serialize, deserialize, TypeRegistry } = Syphon;

beforeEach(() => void vi.stubGlobal('jQuery', undefined).stubGlobal('Backbone', undefined));
afterEach(() => void vi.unstubAllGlobals());

function setOf(SetClass, hook) {
  const set = new SetClass();
  set.registerDefault(hook);
  return set;
}
const jQueryVersion = { inputReaders: setOf(Syphon.InputReaderSet, ($el) => $el.jquery) };

describe('sources', () => {
  test.each([
    ['a view', (form) => new Backbone.View({ el: form })],
    ['a jQuery object', $],
    ['an element, with a global jQuery', (form) => (vi.stubGlobal('jQuery', $), form)],
    ['an element, with a global Backbone', (form) => (vi.stubGlobal('Backbone', Backbone), form)],
    ['a selector', () => (vi.stubGlobal('jQuery', $), 'form:last')],
  ])('for %s, hooks get jQuery objects', (_, source) => {
    expect(serialize(source(render(text('a'))), jQueryVersion)).toEqual({ a: $.fn.jquery });
  });

  test.each([
    ['an element', (form) => form],
    ['an object with el', (el) => ({ el })],
    ['a selector', () => 'form'],
    ['a collection', () => document.forms],
    ['the document', () => document],
  ])('%s needs no jQuery for the built-in hooks', (_, source) => {
    const form = render(['el', '$el', 'nodeType', 'find'].map((name) => text(name, '1')).join(''));
    expect(serialize(source(form))).toEqual({ el: '1', $el: '1', nodeType: '1', find: '1' });
  });

  test('a hook with no jQuery in reach is refused before anything is written', () => {
    const form = render(text('a', 'old') + box('b'));
    const inputWriters = setOf(Syphon.InputWriterSet, Syphon.InputWriters.get('text'));
    inputWriters.register('checkbox', () => {});
    expect(() => deserialize(form, { a: 'new' }, { inputWriters })).toThrow(/Pass a view or \$/);
    expect(form.a.value).toBe('old');
  });

  test("a view's own $ finds the controls", () => {
    const Narrow = Backbone.View.extend({ $: (selector) => $('fieldset').find(selector) });
    const el = render(`${text('a')}<fieldset>${text('b')}</fieldset>`);
    expect(serialize(new Narrow({ el }))).toEqual({ b: '' });
  });

  test("jQuery's data and value hooks are used", () => {
    $.valHooks.tel = { get: ({ value }) => value.replaceAll(' ', '') };
    onTestFinished(() => delete $.valHooks.tel);
    const $form = $(render('<input type=tel value="1 2">'));
    $form.children().data('name', 'phone');
    expect(serialize($form)).toEqual({ phone: '12' });
  });

  test.each([[null], [undefined], [{}], [7], [[1]], [Backbone.View]])('%s is refused', (source) => {
    expect(() => serialize(source)).toThrow(/^Expected a view, an element or a jQuery object/);
  });

  test('wrong options are refused', () => {
    const form = render(text('a'));
    expect(() => serialize(form, { exclude: 'a' })).toThrow(/exclude to be an array/);
    expect(() => serialize(form, { inputReaders: { text: () => 1 } })).toThrow(/a TypeRegistry/);
    const inputReaders = new Syphon.InputReaderSet();
    expect(() => serialize(form, { inputReaders })).toThrow(/input reader for "text"/);
  });
});

describe.each([
  ['an element', (form) => form],
  ['a jQuery object', $],
])('on %s', (_, source) => {
  const read = (...names) =>
    serialize(source(render(names.map((name) => text(name, '1')).join(''))));

  test.each(['true', '', 'plaintext-only'])('contenteditable="%s" holds HTML', (editable) => {
    const form = source(mount(`<p contenteditable="${editable}" data-name="7">a &amp; b</p>`));
    expect(serialize(form)).toEqual({ 7: 'a &amp; b' });
    const write = (value) => (deserialize(form, { 7: value }), serialize(form)[7]);
    expect(['<b>c</b>', undefined, 0, null].map(write)).toEqual(['<b>c</b>', '<b>c</b>', '0', '']);
  });

  test('null is an indeterminate box, and a box with no data stays', () => {
    const form = source(render(box('a')));
    const write = (a) => (deserialize(form, { a }), serialize(form).a);
    expect([null, undefined, 1, undefined, ''].map(write)).toEqual([null, null, true, true, false]);
  });

  test('the default writer, put in charge of boxes, ticks those that a list names', () => {
    const form = render(box('a[]', '1') + box('a[]', '2'));
    const inputWriters = setOf(Syphon.InputWriterSet, Syphon.InputWriters.get());
    deserialize(source(form), { a: [2] }, { inputWriters });
    expect([...new FormData(form)]).toEqual([['a[]', '2']]);
  });

  test('a file input is left, and methods and dates are no data', () => {
    const form = source(render(`<input type=file name=f>${text('a', '1')}${text('d', '1')}`));
    deserialize(form, { f: 'C:\\fakepath\\a.txt', a: () => 'called', d: new Date(0) });
    expect(serialize(form)).toEqual({ f: '', a: '', d: '' });
  });

  test('no name reaches a prototype', () => {
    for (const name of ['__proto__[x]', 'a[__proto__][x]', '__proto__[]', '__proto__']) {
      expect(thrownBy(() => read(name))).toMatchObject({ code: 'unsafe-name', field: name });
    }
    const keySplitter = () => [['__proto__'], 'x'];
    expect(() => serialize(source(render(text('a'))), { keySplitter })).toThrow(/__proto__/);
    expect(JSON.stringify(read('constructor[prototype][x]', 'toString[x]'))).toBe(
      '{"constructor":{"prototype":{"x":"1"}},"toString":{"x":"1"}}',
    );
    deserialize(source(render(text('x'))), JSON.parse('{"__proto__":{"x":"1"}}'));
    expect([{}.x, {}.toString.x, [].x, document.forms[0].x.value]).toEqual([
      undefined,
      undefined,
      undefined,
      '',
    ]);
  });

  test('what crashes the package has a code, or is left out', () => {
    expect(thrownBy(() => read('a', 'a[b]')).code).toBe('name-conflict');
    expect(thrownBy(() => read('a[]', 'a[length]')).code).toBe('name-conflict');
    expect(read('[]')).toEqual({});
    const cyclic = {};
    cyclic.a = cyclic;
    expect(thrownBy(() => deserialize(source(render('')), cyclic)).code).toBe('too-deep');
  });
});

describe('TypeRegistry', () => {
  test('gives what is registered, even if falsy, or else the default', () => {
    const registry = setOf(TypeRegistry, 'fallback');
    for (const type of ['a', 'b', '__proto__']) registry.register(type, null);
    registry.unregister('b');
    const found = ['a', '__proto__', 'b', 'toString', undefined].map((type) => registry.get(type));
    expect(found).toEqual([null, null, 'fallback', 'fallback', 'fallback']);
    expect(new TypeRegistry().get('a')).toBeUndefined();
  });

  test('extends as Backbone classes do, and as a class', () => {
    const Named = Syphon.InputReaderSet.extend(
      {
        constructor: function (name) {
          Syphon.InputReaderSet.call(this);
          this.registerDefault(name);
        },
        get(type) {
          return `${Named.__super__.get.call(this, type)}!`;
        },
      },
      { kind: 'named' },
    );
    const Child = Named.extend();
    class Modern extends Child {}
    const made = new Modern('x');
    expect([made.get('a'), Child.kind, Child.prototype.constructor]).toEqual([
      'x!',
      'named',
      Child,
    ]);
    expect(made).toBeInstanceOf(TypeRegistry);
    expect(Syphon.InputReaders).toBeInstanceOf(Syphon.InputReaderSet);
    expect(Syphon.InputReaders).not.toBeInstanceOf(Syphon.InputWriterSet);
  });

  test('a change to a default registry holds until it is undone', () => {
    const $form = $(render('<input type=number name=a value=1>'));
    Syphon.InputReaders.register('number', ($el) => Number($el.val()));
    const changed = serialize($form);
    Syphon.InputReaders.unregister('number');
    expect([changed, serialize($form)]).toEqual([{ a: 1 }, { a: '1' }]);
  });
});
