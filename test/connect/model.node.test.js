// Random sessions on several records, in two tabs, over a network that is late or fails, against a
// model. MODEL_RUNS and MODEL_SEED ask for a longer or another run.
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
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
const actions = Object.entries(WEIGHTS).flatMap(([action, weight]) => Array(weight).fill(action));

const sequenceIn = (tabs) =>
  fc.record({
    widget: fc.constantFrom(...WIDGETS),
    restore: fc.constantFrom('auto', 'auto', 'ask'),
    steps: fc.array(
      fc.record({ tab: fc.nat(tabs - 1), action: fc.constantFrom(...actions), at: fc.nat(59) }),
      { minLength: 24, maxLength: 24 },
    ),
  });
const sequences = fc.oneof(sequenceIn(1), sequenceIn(1), sequenceIn(2));

test(`${RUNS} sequences lose no edit, and mix no records`, { timeout: RUNS * 2000 }, async () => {
  // An `import()` takes real time.
  await loadWriter();
  const clock = fakeClock();
  onTestFinished(clock.restore);
  const failures = [];
  for (const sequence of fc.sample(sequences, { seed: SEED, numRuns: RUNS, unbiased: true })) {
    const pages = [0, 1].map(() => openTab(clock, sequence.widget));
    await play(pages, clock, sequence).catch(({ message, actual, expected }) =>
      failures.push([message, JSON.stringify(actual), JSON.stringify(expected)].join('\n')),
    );
    for (const page of pages) await page.close();
  }
  // The shortest are the easiest to follow.
  const shortest = failures.sort((a, b) => a.indexOf('\n') - b.indexOf('\n')).slice(0, 5);
  expect(shortest.join('\n\n'), `${failures.length} sequences fail`).toBe('');
});
