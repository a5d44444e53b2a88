// A snapshot reads again only what its fingerprints say has changed. It must equal a full reading.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { connect } from '../../src/connect/index.ts';
import { editRows } from '../../src/rows/index.ts';
import { baselineOf } from '../../src/state/baseline/baseline.ts';
import { track } from '../../src/state/index.ts';
import { stateSettings } from '../../src/state/snapshots/settings.ts';
import { entriesIn } from '../../src/state/snapshots/snapshot.ts';
import { box, hidden, radio, select, text } from '../support/markup.js';
import { choose, render } from '../support/render.js';
import { edit, list } from '../support/rows-markup.js';
import { memory, until } from '../support/state-checks.js';

const pick = (items, at) => items[at % items.length];
const FILES = ['a', 'b', 'c'].map((name) => new File([name], name));

/** happy-dom has no form-associated elements, so there a reader brings these in. */
const IS_ASSOCIATED =
  'attachInternals' in HTMLElement.prototype &&
  'setFormValue' in (globalThis.ElementInternals?.prototype ?? {});

class Component extends HTMLElement {
  static formAssociated = IS_ASSOCIATED;
  internals = IS_ASSOCIATED ? this.attachInternals() : undefined;
  value = 'on';
}
customElements.define('x-text', class extends Component {});
customElements.define('x-span', class extends Component {});
customElements.define(
  'x-box',
  class extends Component {
    checked = false;
  },
);
customElements.define(
  'x-switch',
  class extends Component {
    selected = false;
  },
);

const tick = (property) => (control) => {
  control[property] = !control[property];
  control.internals?.setFormValue(control[property] ? control.value : null);
};
const typing =
  (...values) =>
  (control, at) =>
    (control.value = pick(values, at));

const OPTION_EDITS = [
  ({ options }, at) => (pick(options, at).selected = !pick(options, at).selected),
  (control, at) => (control.selectedIndex = (at % (control.options.length + 1)) - 1),
  ({ options }, at) => pick(options, at).toggleAttribute('disabled'),
  ({ options }, at) => (pick(options, at).value = pick(['', 'a', 'false'], at >> 2)),
  (control) => control.toggleAttribute('multiple'),
];
const OPTIONS = ['a*', 'b', '', 'false', 'a'];

/** Each kind of control: its markup for a name, and the small edits that it can get. */
const KINDS = [
  ...Object.entries({
    text: ['', 'a', 'b'],
    password: ['', 'a'],
    email: ['', 'a@example.org'],
    number: ['', '0', '1'],
    range: ['0', '37'],
    color: ['#000000', '#aabbcc'],
    date: ['', '2030-01-15'],
    time: ['', '08:30'],
    hidden: ['', 'a'],
  }).map(([type, values]) => [
    (name) => `<input type=${type} name="${name}">`,
    [typing(...values)],
  ]),
  [(name) => `<textarea name="${name}"></textarea>`, [typing('', 'a', 'a\nb')]],
  [(name) => box(name), [tick('checked'), typing('', 'false')]],
  [(name) => hidden(name, '0') + box(name, '1'), [tick('checked')]],
  [(name) => box(name, 'a') + box(name, '') + box(name, 'a'), [tick('checked')]],
  [(name) => radio(name, 'a') + radio(name, '') + radio(name, 'false'), [tick('checked')]],
  [(name) => select(name, OPTIONS), OPTION_EDITS],
  [(name) => select(name, OPTIONS, 'multiple'), OPTION_EDITS],
  [
    (name) => `<input type=file multiple name="${name}">`,
    [(control, at) => choose(control, ...FILES.filter((_, bit) => at & (1 << bit)))],
  ],
  [
    (name) => `<x-text name="${name}"></x-text>`,
    [(control, at) => control.internals?.setFormValue((control.value = pick(['a', 'b'], at)))],
  ],
  [
    // It sends more than its value, and says so only by its event.
    (name) => `<x-span name="${name}"></x-span>`,
    [
      (control, at) => {
        control.internals?.setFormValue(`${control.value}/${at}`);
        control.dispatchEvent(new Event('input', { bubbles: true }));
      },
    ],
  ],
  [(name) => `<x-box name="${name}"></x-box>`, [tick('checked')]],
  [(name) => `<x-switch name="${name}"></x-switch>`, [tick('selected')]],
  [
    // A widget has the value, and a reader fetches it.
    (name) => `<input type=week name="${name}">`,
    [(control, at) => (control.dataset.widget = at)],
  ],
];

const inputReaders = { week: ({ dataset }) => dataset.widget ?? '' };
for (const tag of IS_ASSOCIATED ? [] : ['x-text', 'x-box', 'x-switch']) {
  inputReaders[tag] = (_, next) => next();
}
const settings = stateSettings({ inputReaders });

/** A kind of control by itself and in a row, each beside a field that is left alone. */
function formOf(markup) {
  const fields = (name) => `<p>${markup(name('a'))}</p>${text(name('b'))}`;
  const row = (key) => fields((name) => `rows[${key}][${name}]`);
  return render(fields(String) + list('rows', row, [1]));
}

/** Files are told apart by their names. */
const plain = (snapshot) =>
  entriesIn(snapshot, '').map(([name, value]) => [name, value?.name ?? value]);

function fullReading(form) {
  const reading = new AbortController();
  const { snapshot } = baselineOf(form, settings, reading.signal);
  reading.abort();
  return snapshot;
}

test.each(KINDS.map(([markup, edits]) => [markup('a'), markup, edits]))(
  'after any small edit of %s, the cheap snapshot equals a full reading',
  (_, markup, edits) => {
    const steps = fc.array(fc.tuple(fc.nat(99), fc.nat(99), fc.nat(99)), { minLength: 8 });
    const run = (all) => {
      const form = formOf(markup);
      const watching = new AbortController();
      const [rows, cheap] = [editRows(form), baselineOf(form, settings, watching.signal)];
      const own = form.querySelectorAll('p > :not([type=hidden]:not(:only-child))');
      for (const [which, how, at] of all) {
        pick(edits, how)(pick(own, which), at);
        expect(plain(cheap.read())).toEqual(plain(fullReading(form)));
      }
      watching.abort();
      rows.stop();
    };
    fc.assert(fc.property(steps, run), { seed: 29, numRuns: edits.length * 8 });
  },
);

test('a later option of a multiple select is an edit, and is in the draft', async () => {
  const form = render(select('tags', ['a*', 'b'], 'multiple'));
  const storage = memory();
  const order = connect(form, { draft: { storage } });
  await order.ready;
  form.elements.tags.options[1].selected = true;
  form.elements.tags.dispatchEvent(new Event('change', { bubbles: true }));
  await until(() => storage.items.size);
  expect([order.state.dirty, order.changes()]).toEqual([true, { tags: ['a', 'b'] }]);
  order.stop();
});

test('a field that was changed while it was disabled is an edit once it is enabled', () => {
  const form = render(text('a', '', 'disabled'));
  const tracker = track(form);
  edit(form.elements.a, 'x');
  expect(tracker.dirty).toBe(false);
  form.elements.a.disabled = false;
  expect(tracker.dirty).toBe(true);
  tracker.stop();
});
