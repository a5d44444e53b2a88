import * as peerSyphon from 'dom-form-serializer';
import fc from 'fast-check';
import peerSerialize from 'form-serialize';
import peerImproved from 'form-serialize-improved';
import { expect, test } from 'vitest';
import * as syphon from '../../src/compat/dom-form-serializer.ts';
import improved from '../../src/compat/form-serialize-improved.ts';
import serialize from '../../src/compat/form-serialize.ts';
import { applyState, shapedForm, state, wildForm } from '../support/generated-forms.js';
import { text } from '../support/markup.js';
import { render } from '../support/render.js';
import { detachedForms } from './detached-forms.js';
import { shownAlike, withoutLists } from './written-alike.js';

const oddName = fc.constantFrom(
  'a',
  'a[]',
  'a[b]',
  'a[2]',
  'a[01]',
  'a[-1]',
  'a[][b]',
  '[]',
  '[x]',
  'b[c]d[e]',
  'b]c',
  'b[c',
  '7',
  "x y!'",
);
const oddForm = fc
  .array(
    oddName.map((name) => text(name)),
    { maxLength: 5 },
  )
  .map((inputs) => inputs.join(''));

// These are the names with which we do the safe thing, and so differ.
const forms = fc
  .oneof(shapedForm('bracket'), wildForm(), oddForm)
  .map((html) => html.replace(/constructor|__proto__|elements/g, 'k').replace(/1700000000/g, '17'));

/** Compares the two wherever the peer does not crash, and checks that this is most of the time. */
function agree(options, theirs, ours) {
  let compared = 0;
  fc.assert(
    fc.property(forms, state, options, (html, numbers, given) => {
      const pair = detachedForms(html, 2);
      for (const form of pair) applyState(form, numbers, { files: false });
      // The peers mutate their options and the registries in them.
      const copy = () => (typeof given === 'function' ? given() : structuredClone(given));
      let expected;
      try {
        expected = theirs(pair[0], copy());
      } catch {
        return;
      }
      expect(ours(pair[1], copy())).toEqual(expected);
      compared++;
    }),
    { seed: 7, numRuns: 800 },
  );
  expect(compared).toBeGreaterThan(500);
}

const flag = fc.boolean();
const legacyOptions = fc.oneof(
  fc.constantFrom(undefined, true, false, () => ({ serializer: (all, ...entry) => [all, entry] })),
  fc.record({ hash: flag, empty: flag, disabled: flag, booleans: flag }, { requiredKeys: [] }),
);

test('form-serialize', () => agree(legacyOptions, peerSerialize, serialize));
test('form-serialize-improved', () => agree(legacyOptions, peerImproved, improved));

const syphonOptions = fc.constantFrom(
  undefined,
  () => ({ include: ['a', 'f0'], exclude: ['a'] }),
  () => ({ exclude: ['a', 'f0'], ignoredTypes: ['textarea'] }),
  () => ({
    keySplitter: (key) => key.split('['),
    keyJoiner: (parent, child) => `${parent}.${child}`,
  }),
  () => ({
    keyExtractors: { select: (el) => `s_${el.name}` },
    inputReaders: { default: (el) => el.type },
  }),
  () => ({ keyAssignmentValidators: { default: (el, key, value) => key && value } }),
  () => ({ inputWriters: { text: (el, value) => (el.value = typeof value) } }),
);

test('dom-form-serializer: serialize', () =>
  agree(syphonOptions, peerSyphon.serialize, syphon.serialize));

function otherData(form) {
  const other = form.cloneNode(true);
  applyState(other, [3, 1, 4, 1, 5], { files: false });
  return peerSyphon.serialize(other);
}

test('dom-form-serializer: deserialize', () => {
  const writing = (library) => (form, options) => {
    // The peer can write only a select that nobody has touched.
    for (const select of form.querySelectorAll('select')) select.outerHTML += '';
    library.deserialize(form, withoutLists(otherData(form)), options);
    // Where it has no data, the peer writes the word "undefined".
    for (const control of form.querySelectorAll('input,textarea')) {
      if (control.value === 'undefined') control.value = '';
    }
    return shownAlike(form);
  };
  agree(syphonOptions, writing(peerSyphon), writing(syphon));
});

test("dom-form-serializer: what the caller's writers get, lists included", () => {
  const writing = (library) => (form, options) => {
    const calls = [];
    const record = (element, value) => calls.push([element.name, value]);
    const inputWriters = { default: record, checkbox: record, radio: record, select: record };
    library.deserialize(form, otherData(form), { ...options, inputWriters });
    // Beside `a[]`, we give this control an item of the list.
    return calls.filter(([name]) => name !== 'a[2]');
  };
  agree(syphonOptions, writing(peerSyphon), writing(syphon));
});

test("a control named elements does not hide the form's", () => {
  const form = render(text('elements', '1'));
  expect([peerSerialize(form), serialize(form)]).toEqual(['', 'elements=1']);
});
