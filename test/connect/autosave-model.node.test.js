// Random edits of rows that React renders, saved over a network that is late, fails and loses replies.
// MODEL_RUNS and MODEL_SEED ask for a longer or another run.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { play } from '../support/autosave-model.js';
import { openPage } from '../support/jsdom-page.js';

const RUNS = +(process.env.MODEL_RUNS ?? 100);
const SEED = +(process.env.MODEL_SEED ?? 32);

// prettier-ignore
const WEIGHTS = {
  title: 2, blank: 1, undo: 1, text: 2, size: 1, add: 2, remove: 2, move: 2, addTag: 2, editTag: 1, removeTag: 1,
  submit: 2, revert: 1, refetch: 1, reload: 1, pause: 7, act: 1, answer: 4, lose: 2, drop: 1, fail: 1, online: 1,
};
const actions = Object.entries(WEIGHTS).flatMap(([action, weight]) => Array(weight).fill(action));
const steps = fc.array(fc.record({ action: fc.constantFrom(...actions), at: fc.nat(59) }), {
  minLength: 24,
  maxLength: 24,
});

test(
  `after ${RUNS} sequences the server holds what the form shows`,
  { timeout: RUNS * 3000 },
  async () => {
    const page = await openPage();
    const failures = [];
    for (const sequence of fc.sample(steps, { seed: SEED, numRuns: RUNS, unbiased: true })) {
      await play(page, sequence).catch(({ message, actual, expected }) =>
        failures.push([message, JSON.stringify(actual), JSON.stringify(expected)].join('\n')),
      );
    }
    // The shortest are the easiest to follow.
    const shortest = failures.sort((a, b) => a.indexOf('\n') - b.indexOf('\n')).slice(0, 5);
    expect(shortest.join('\n\n'), `${failures.length} sequences fail`).toBe('');
  },
);
