import fc from 'fast-check';
import $ from 'jquery';
import { expect, test } from 'vitest';
import Syphon from '../../src/compat/backbone-syphon.ts';
import * as domSerializer from '../../src/compat/dom-form-serializer.ts';
import { applyState, state } from '../support/generated-forms.js';
import { box, radio, select, text } from '../support/markup.js';
import { detachedForms } from './detached-forms.js';

const single = [
  (name) => text(name),
  (name) => box(name),
  (name, at) => box(name, `box ${at}`),
  (name) => `<textarea name="${name}"></textarea>`,
  (name) => select(name, ['', '1', '2']),
  (name) => select(name, ['3', '4', '5'], 'multiple'),
];
const group = fc.oneof(
  fc.constantFrom(...single, (name) => ['1', '2'].map((value) => radio(name, value)).join('')),
  fc
    .array(fc.constantFrom(...single), { minLength: 1, maxLength: 4 })
    .map((kinds) => (name) => kinds.map((kind, at) => kind(`${name}[]`, at)).join('')),
  fc.constant((name) => ['1', '2', '3'].map((value) => box(`${name}[]`, value)).join('')),
);
const forms = fc
  .array(group, { minLength: 1, maxLength: 5 })
  .map((groups) => groups.map((render, at) => render(at % 2 ? `f${at}` : `g[${at}]`)).join(''));

test.each([
  ['backbone-syphon, on an element', Syphon, (form) => form],
  ['backbone-syphon, on a jQuery object', Syphon, $],
  ['dom-form-serializer', domSerializer, (form) => form],
])('%s reads back what it wrote, write after write', (_, { serialize, deserialize }, source) => {
  fc.assert(
    fc.property(forms, fc.array(state, { minLength: 3, maxLength: 3 }), (html, states) => {
      const [model, form] = detachedForms(html, 2);
      for (const numbers of states) {
        applyState(model, numbers);
        // An unanswered radio group has no key, and dom-form-serializer leaves it as it is.
        for (const first of model.querySelectorAll('[type=radio][value="1"]')) {
          first.checked = !first.nextSibling.checked;
        }
        const data = serialize(source(model));
        deserialize(source(form), data);
        expect(serialize(source(form))).toEqual(data);
      }
    }),
    { seed: 16, numRuns: 200 },
  );
});
