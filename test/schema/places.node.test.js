// No blank or gap moves a value to another row or day.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formSchema } from '../../src/schema/index.ts';
import { LIBRARIES } from './libraries.js';

/** For each kind of list: its item, the text and the value at an index, and what a blank stands for. */
const LISTS = {
  days: [(s) => s.boolean, () => ['on', true], false],
  notes: [(s) => s.text, (at) => [`n${at}`, `n${at}`], ''],
  amounts: [(s) => s.nullable(s.number), (at) => [`${at}`, at], null],
  names: [(s) => s.filled, (at) => [`n${at}`, `n${at}`]],
  counts: [(s) => s.number, (at) => [`${at}`, at]],
};

const sentList = fc.record({
  library: fc.constantFrom(...Object.keys(LIBRARIES)),
  kind: fc.constantFrom(...Object.keys(LISTS)),
  cells: fc.array(fc.constantFrom('value', 'blank', 'gap'), { maxLength: 7 }),
  naming: fc.constantFrom('indices', 'reversed indices', 'brackets'),
  carrier: fc.constantFrom('text', 'entries'),
});

test('in a positional list, each value keeps its index, or each hole is an issue', async () => {
  const property = fc.asyncProperty(sentList, async ({ library, kind, naming, ...sent }) => {
    const [s, [item, at, blank]] = [LIBRARIES[library], LISTS[kind]];
    // Without indices, a form cannot leave a gap. The last item says how long the list is.
    const cells = [
      ...sent.cells.filter((cell) => naming !== 'brackets' || cell !== 'gap'),
      'value',
    ];
    const entries = cells.flatMap((cell, index) => {
      const name = `rows[3][list][${naming === 'brackets' ? '' : index}]`;
      return cell === 'gap' ? [] : [[name, cell === 'value' ? at(index)[0] : '']];
    });
    if (naming === 'reversed indices') entries.reverse();
    const needsOption = kind !== 'days' || naming === 'brackets';
    const schema = formSchema(
      s.root(s.object({ rows: s.list(s.object({ list: s.list(item(s)) })) })),
      {
        positional: needsOption ? ['rows[][list]'] : [],
      },
    );

    const { value, issues } = await schema.parse(
      sent.carrier === 'text' ? `${new URLSearchParams(entries)}` : entries,
    );
    const holes = cells.flatMap((cell, index) => (cell === 'value' ? [] : index));
    if (blank === undefined && holes.length) {
      expect(issues.map(({ path }) => path)).toEqual(
        holes.map((index) => ['rows', 3, 'list', index]),
      );
    } else {
      const list = cells.map((cell, index) => (cell === 'value' ? at(index)[1] : blank));
      expect(value).toEqual({ rows: [{ list }] });
    }
  });
  await fc.assert(property, { seed: 33, numRuns: 300 });
});
