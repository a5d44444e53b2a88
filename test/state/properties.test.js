// Whatever the user does, the object is that of a plain model, and a draft or a URL brings it all back.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { serialize } from '../../src/index.ts';
import { track } from '../../src/state/index.ts';
import { applyState, shapedForm, state } from '../support/generated-forms.js';
import { radio, text } from '../support/markup.js';
import { button, edit, list, rowsIn } from '../support/rows-markup.js';
import { draftOf, filterAt, isolated, load, memory, query } from '../support/state-checks.js';

const tag =
  (outer) =>
  (key, value = '') =>
    text(`o[${outer}][tags][${key}]`, value, `id="tag-${outer}-${key}"`);
const order = (key, { id, note = '', size, tags = [] } = {}) =>
  (id ? `<input type=hidden name="o[${key}][id]" value=${id}>` : '') +
  `<label for="o_${key}_note"></label>${text(`o[${key}][note]`, note, `id="o_${key}_note"`)}` +
  ['s', 'l']
    .map((each) => radio(`o[${key}][size]`, each, each === size ? 'checked' : ''))
    .join('') +
  list(`o[${key}][tags]`, tag(key), tags);

const FIRST = [
  { id: '1', note: 'a', size: 's', tags: ['x', 'y'] },
  { id: '2', note: 'b', size: 'l', tags: [] },
];
const ORDERS = list('o', order, FIRST);

const steps = fc.array(
  fc.record({
    action: fc.constantFrom('add', 'remove', 'up', 'down', 'type', 'tick'),
    outer: fc.option(fc.nat(9), { freq: 2 }),
    at: fc.nat(9),
    value: fc.constantFrom('', 'v', 'é &=+'),
  }),
  { maxLength: 14, size: 'max' },
);

/** Does each step to the form, by its buttons and controls, and to an array. Returns the array. */
function play(form, all) {
  const model = structuredClone(FIRST);
  for (const { action, outer, at, value } of all) {
    const parent = outer !== null && model.length ? outer % model.length : undefined;
    const [items, name] =
      parent === undefined ? [model, 'o'] : [model[parent].tags, `o[${parent}][tags]`];
    const row = at % items.length;
    const to = row + (action === 'up' ? -1 : 1);
    if (action === 'add') {
      items.push(items === model ? { note: '', tags: [] } : '');
      button(form, 'add', 0, name).click();
    } else if (!items.length) continue;
    else if (action === 'type') {
      edit(rowsIn(form, name)[row].querySelector('[type=text]'), value);
      items[row] = items === model ? { ...items[row], note: value } : value;
    } else if (action === 'tick') {
      edit(rowsIn(form, 'o')[at % model.length].querySelector('[value=l]'), true);
      model[at % model.length].size = 'l';
    } else {
      button(form, action, row, name).click();
      if (action === 'remove') items.splice(row, 1);
      else if (to in items) items.splice(to, 0, ...items.splice(row, 1));
    }
  }
  return model;
}

const check = (arbitraries, run, numRuns) =>
  isolated(() => fc.assert(fc.asyncProperty(...arbitraries, run), { seed: 15, numRuns }));

function expectSame(copy, sent) {
  const { unplaced = [], rejected = [] } = copy.report ?? {};
  expect([serialize(copy.form), unplaced, rejected]).toEqual([sent, [], []]);
}

test('after any row actions and edits, the object is the model, and revert undoes them', () =>
  check(
    [steps],
    async (all) => {
      const form = load(ORDERS, {});
      const tracker = track(form);
      const model = play(form, all);
      expect(serialize(form, { hash: true })).toEqual({ o: model });
      const ids = [...form.querySelectorAll('[id]')].map(({ id }) => id);
      expect(ids).toEqual(
        model.flatMap(({ tags }, at) => [
          `o_${at}_note`,
          ...tags.map((_, key) => `tag-${at}-${key}`),
        ]),
      );
      await tracker.revert();
      expect([serialize(form, { hash: true }), tracker.dirty]).toEqual([{ o: FIRST }, false]);
      tracker.stop();
    },
    30,
  ));

test('after any row actions and edits, a draft sends the same', () =>
  check(
    [steps, steps],
    async (first, second) => {
      const storage = memory();
      const { form } = await draftOf(ORDERS, storage, {}, {});
      play(form, [...first, ...second]);
      expectSame(await draftOf(ORDERS, storage, {}, {}), serialize(form));
    },
    20,
  ));

const stored = shapedForm('bracket').map((html) => html.replaceAll('"password"', '"text"'));

function change(form, numbers) {
  form.dispatchEvent(new Event('pointerdown', { bubbles: true }));
  applyState(form, numbers, { files: false });
  form.dispatchEvent(new Event('input', { bubbles: true }));
  return serialize(form);
}

test('after any edits of any form, a draft sends the same', () =>
  check(
    [stored, state],
    async (html, numbers) => {
      const storage = memory();
      const sent = change((await draftOf(html, storage)).form, numbers);
      expectSame(await draftOf(html, storage), sent);
    },
    40,
  ));

test('after any edits of any form, a copied URL sends the same', () =>
  check(
    [stored, state],
    async (html, numbers) => {
      const sent = change((await filterAt('', html)).form, numbers);
      await query();
      expectSame(await filterAt(location.search, html), sent);
    },
    40,
  ));
