import fc from 'fast-check';
import { deserialize, serialize } from '../../src/index.ts';
import { same } from './checks.js';
import { applyState, shapedForm, state } from './generated-forms.js';
import { mount } from './render.js';

export const nativeEntries = (form) =>
  [...new FormData(form)].map(([name, value]) => [name, value.name ?? value]);

/** Each way to carry a form's data. `text` says that it cannot carry files. */
export const CARRIERS = {
  text: { options: {}, text: true },
  entries: { options: { format: 'entries' } },
  FormData: { options: { format: 'formdata' } },
  object: { options: { format: 'object' } },
  'typed object': { options: { format: 'object', typed: true } },
  'compact object with booleans': { options: { format: 'object', compact: true, booleans: true } },
  JSON: { options: { format: 'object' }, text: true },
  'typed JSON': { options: { format: 'object', typed: true }, text: true },
};

/** Checks that a twin in another state comes to submit what the form does, as `entriesOf` sees it. */
export function checkRoundTrip(carrier, { numRuns, entriesOf = nativeEntries }) {
  const { text } = CARRIERS[carrier];
  const forms = fc
    .constantFrom('bracket', 'dot')
    .chain((notation) => fc.tuple(fc.constant(notation), shapedForm(notation)));
  fc.assert(
    fc.property(forms, state, state, fc.boolean(), ([notation, html], first, second, events) => {
      const options = { ...CARRIERS[carrier].options, notation };
      const [form, twin] = mount(`<form>${html}</form>`.repeat(2)).children;
      applyState(form, first, { files: !text });
      applyState(twin, second);
      let data = serialize(form, options);
      if (text) data = JSON.parse(JSON.stringify(data));

      const { unplaced, rejected } = deserialize(twin, data, {
        ...options,
        events,
        missing: 'clear',
      });
      same(entriesOf(twin), entriesOf(form), JSON.stringify(data));
      same([unplaced, rejected], [[], []], JSON.stringify(data));
    }),
    { seed: 4, numRuns },
  );
}
