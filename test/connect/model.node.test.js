// Random sessions against a model: on several records, in two tabs, over a network that is late or
// fails; and beside a colleague. MODEL_RUNS and MODEL_SEED ask for a longer or another run.
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { playWithColleague } from '../support/colleague-model.js';
import { play } from '../support/contact-model.js';
import { openTab, WIDGETS } from '../support/contact-tab.js';
import { fakeClock } from '../support/fake-clock.js';
import { loadWriter } from '../../src/state/writing/load-writer.ts';

const RUNS = +(process.env.MODEL_RUNS ?? 300);
const SEED = +(process.env.MODEL_SEED ?? 29);

// prettier-ignore
const WEIGHTS = {
  type: 4, choose: 4, toggle: 2, add: 2, row: 2, remove: 1, up: 1, submit: 6,
  headers: 2, body: 4, cut: 1, drop: 1, refuse: 1, fail: 1,
  load: 4, reconnect: 2, rewire: 1, reload: 2, revert: 1, restore: 3, discard: 1,
};

function stepsOf(tabs, weights) {
  const actions = Object.entries(weights).flatMap(([action, weight]) => Array(weight).fill(action));
  return fc.array(
    fc.record({ tab: fc.nat(tabs - 1), action: fc.constantFrom(...actions), at: fc.nat(59) }),
    { minLength: 24, maxLength: 24 },
  );
}

const sequenceIn = (tabs) =>
  fc.record({
    widget: fc.constantFrom(...WIDGETS),
    restore: fc.constantFrom('auto', 'auto', 'ask'),
    steps: stepsOf(tabs, WEIGHTS),
  });
const sequences = fc.oneof(sequenceIn(1), sequenceIn(1), sequenceIn(2));

// prettier-ignore
const withColleague = fc.record({
  widget: fc.constantFrom(...WIDGETS),
  steps: stepsOf(1, {
    type: 4, choose: 4, add: 1, row: 4, remove: 2, up: 1, submit: 2, revert: 1,
    colleague: 6, reload: 2, mine: 3, theirs: 2,
  }),
});

test.each([
  [RUNS, 'lose no edit, and mix no records', sequences, play],
  [
    RUNS >> 1,
    "with a colleague lose neither side's value, and save none unseen",
    withColleague,
    playWithColleague,
  ],
])('%i sequences %s', { timeout: RUNS * 2000 }, async (numRuns, _, arbitrary, model) => {
  // An `import()` takes real time.
  await Promise.all([loadWriter(), import('../../src/state/notice.ts')]);
  const clock = fakeClock();
  onTestFinished(clock.restore);
  const failures = [];
  for (const sequence of fc.sample(arbitrary, { seed: SEED, numRuns, unbiased: true })) {
    const pages = [0, 1].map(() => openTab(clock, sequence.widget));
    await model(pages, clock, sequence).catch(({ message, actual, expected }) =>
      failures.push([message, JSON.stringify(actual), JSON.stringify(expected)].join('\n')),
    );
    for (const page of pages) await page.close();
  }
  // The shortest are the easiest to follow.
  const shortest = failures.sort((a, b) => a.indexOf('\n') - b.indexOf('\n')).slice(0, 5);
  expect(shortest.join('\n\n'), `${failures.length} sequences fail`).toBe('');
});
