import { median } from '../median.js';

const WARM_UP_ROUNDS = 4;
const BATCH_MS = 20;
const BATCH_CALLS = 8;

/** The mean time of a call, with the subjects taking turns. */
export function timeRepeated(run, subjects) {
  // The next calls after the first still pay for its garbage.
  subjects.forEach(run);
  const start = performance.now();
  let calls = 0;
  while (calls < BATCH_CALLS || performance.now() - start < BATCH_MS) {
    for (const subject of subjects) run(subject);
    calls += subjects.length;
  }
  return (performance.now() - start) / calls;
}

/**
 * The median of each figure that `sample(name)` gives, by name. The names take turns, in a new
 * order each round, and the first rounds only warm the engine up.
 */
export async function takeTurns(names, rounds, sample) {
  const samples = names.map(() => []);
  for (let round = 0; round < WARM_UP_ROUNDS + rounds; round++) {
    for (const place of names.keys()) {
      const at = (place + round) % names.length;
      await new Promise((resolve) => setTimeout(resolve));
      const figures = sample(names[at]);
      if (round >= WARM_UP_ROUNDS) samples[at].push(figures);
    }
  }
  return samples.map((all) =>
    Object.fromEntries(Object.keys(all[0]).map((key) => [key, median(all.map((one) => one[key]))])),
  );
}
