import Backbone from 'backbone';
import Peer from 'backbone.syphon';
import fc from 'fast-check';
import $ from 'jquery';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import Syphon from '../../src/compat/backbone-syphon.ts';
import { applyState, shapedForm, state, wildForm } from '../support/generated-forms.js';
import { detachedForms } from './detached-forms.js';
import { shownAlike, withoutLists } from './written-alike.js';

const MORE_KINDS = [
  (name) => `<div contenteditable="true" data-name="${name}">a <b>b</b></div>`,
  (name) => `<p contenteditable="TRUE" data-name="${name}"></p>`,
  (name) => `<p contenteditable="false" data-name="${name}">fixed</p>`,
  (name) => `<input data-name="${name}" type="CheckBox"><input type="stars" name="${name}">`,
  (name) => `<input type="button" name="${name}" value="Go"><input name="${name}" class="skip">`,
  (name) => `<select name="${name}"></select><input type="hidden" name="${name}" value="a&#13;b">`,
  (name) => `<select name="${name}"><option> a  b <optgroup disabled><option>c</select>`,
];
const ODD_NAMES = ['a', 'a[]', 'a[b]', 'a[2]', 'a[][b]', 'a[][]', '[x]', 'b[c]d[e]', 'b]c', 'b.c'];
const oddForm = fc
  .array(fc.tuple(fc.constantFrom(...ODD_NAMES), fc.constantFrom('text', 'checkbox')))
  .map((inputs) => inputs.map(([name, type]) => `<input name="${name}" type="${type}">`).join(''));

// With these two names the package writes onto what objects inherit.
const forms = fc
  .oneof(shapedForm('bracket'), shapedForm('dot'), wildForm(...MORE_KINDS), oddForm)
  .map((html) => html.replace(/constructor|__proto__/g, 'k'));

function formsIn(html, states) {
  const all = detachedForms(html, states.length);
  for (const [at, form] of all.entries()) applyState(form, states[at], { files: false });
  return all;
}

const SOURCES = {
  'a view': (form) => new Backbone.View({ el: form }),
  'a jQuery object': (form) => $(form),
  'an element': (form) => form,
  'a list of elements': (form) => [...form.querySelectorAll('fieldset'), form],
};

/** A copy of one of a library's registries, with some more hooks. */
function registry(library, name, hooks) {
  const set = new library[`${name}Set`]();
  const all = { ...library[`${name}s`].registeredTypes, ...hooks };
  for (const [type, hook] of Object.entries(all)) set.register(type, hook);
  return set;
}

/** Each sets a library up, and may give the options of a call. */
const WITHOUT_HOOKS = [
  () => undefined,
  () => ({ include: ['a', 'f0', 'x y'], exclude: ['a'] }),
  () => ({ exclude: ['a', 'f0', 'a[]'], ignoredTypes: ['text'] }),
  () => ({ keySplitter: (key) => key.split('.'), keyJoiner: (...steps) => steps.join('.') }),
  (library) => void library.ignoredTypes.push('textarea', 'hidden', '.skip', '[disabled]'),
  (library) => void (library.ignoredTypes = []),
  (library) => {
    library.KeySplitter = (key) => [key.length % 2 ? 'odd' : 'even', key];
    library.KeyJoiner = (parent, child) => child;
  },
];
const WITH_HOOKS = [
  ...WITHOUT_HOOKS,
  (library) => void library.ignoredTypes.push(':checkbox', ':disabled'),
  (library) => ({
    keyExtractors: registry(library, 'KeyExtractor', { select: ($el) => `s${$el.index()}` }),
    inputReaders: registry(library, 'InputReader', { default: ($el) => $el.parent().length }),
  }),
  (library) => {
    library.InputReaders = registry(library, 'InputReader', { checkbox: ($el) => $el.val() });
    library.KeyAssignmentValidators = registry(library, 'KeyAssignmentValidator', {
      checkbox: ($el) => $el.is(':checked'),
      default: ($el, key, value) => key !== 'b' && value,
    });
  },
  (library) => ({
    inputWriters: registry(library, 'InputWriter', { text: ($el, value) => $el.val(typeof value) }),
  }),
];

function using(library, setUp, action) {
  const before = { ...library, ignoredTypes: [...library.ignoredTypes] };
  try {
    return action(setUp(library));
  } finally {
    Object.assign(library, before);
  }
}

/** Compares the two wherever the package does not crash, and checks that this is most of the time. */
function agree(setUps, act) {
  let compared = 0;
  fc.assert(
    fc.property(forms, state, state, fc.constantFrom(...setUps), (html, now, other, setUp) => {
      const [theirs, ours, model] = formsIn(html, [now, now, other]);
      let data, expected;
      try {
        data = Peer.serialize(model);
        expected = using(Peer, setUp, (options) => act(Peer, theirs, options, data));
      } catch {
        return;
      }
      expect(using(Syphon, setUp, (options) => act(Syphon, ours, options, data))).toEqual(expected);
      compared++;
    }),
    { seed: 16, numRuns: 250 },
  );
  expect(compared).toBeGreaterThan(200);
}

const reading = (source) => (library, form, options) => {
  for (const box of form.querySelectorAll('[value=A]')) box.indeterminate = box.checked;
  return library.serialize(source(form), options);
};

const writing = (source) => (library, form, options, data) => {
  library.deserialize(source(form), withoutLists(data), options);
  return shownAlike(form);
};

describe.each(Object.entries(SOURCES))('%s, with jQuery', (_, source) => {
  function withJQuery(setUps, act) {
    vi.stubGlobal('jQuery', $);
    onTestFinished(() => vi.unstubAllGlobals());
    agree(setUps, act);
  }
  test('reads the same', () => withJQuery(WITH_HOOKS, reading(source)));
  test('writes the same', () => withJQuery(WITH_HOOKS, writing(source)));
});

describe('an element, with no global jQuery', () => {
  function withoutJQuery(act) {
    vi.stubGlobal('jQuery', undefined).stubGlobal('Backbone', undefined);
    onTestFinished(() => vi.unstubAllGlobals());
    agree(WITHOUT_HOOKS, act);
  }
  test('reads the same', () => withoutJQuery(reading((form) => form)));
  test('writes the same', () => withoutJQuery(writing((form) => form)));
});

test("the caller's writers get the same elements and values, lists included", () =>
  agree(WITHOUT_HOOKS, (library, form, options, data) => {
    const calls = [];
    const inputWriters = new library.InputWriterSet();
    inputWriters.registerDefault(($el, value) => calls.push([$el.length, $el[0].outerHTML, value]));
    inputWriters.register('select', () => {});
    library.deserialize($(form), data, { ...options, inputWriters });
    // Beside `a[]`, we give this control an item of the list.
    return calls.filter(([, html]) => !html.includes('"a[2]"'));
  }));

test('the two have the same members', () => {
  const members = (object) => {
    const types = {};
    for (const key in object) types[key] = typeof object[key];
    return types;
  };
  expect(members(Syphon)).toEqual(members(Peer));
  for (const [key, member] of Object.entries(Peer)) {
    expect(members(Syphon[key]), key).toEqual(members(member));
    expect(members(Syphon[key].registeredTypes), key).toEqual(members(member.registeredTypes));
  }
  expect([Syphon.VERSION, Syphon.ignoredTypes]).toEqual([Peer.VERSION, Peer.ignoredTypes]);
});

test('the default KeySplitter gives the same steps', () => {
  const key = fc.string({ unit: fc.constantFrom('a', 'b', '[', ']', '[]', '.') });
  // The package crashes on brackets alone, if they end in `[]`.
  const usable = key.filter((text) => /[^[\]]/.test(text) || !text.endsWith('[]'));
  fc.assert(
    fc.property(usable, (text) => {
      expect(Syphon.KeySplitter(text)).toEqual(Peer.KeySplitter(text));
    }),
    { seed: 16, numRuns: 1000 },
  );
});
