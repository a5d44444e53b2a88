import { expect, test } from 'vitest';
import { checkReading, checkWriting } from '../support/lite-rule.js';

const RUNS = 400;
const SEED = 33;

// The generated forms are far stranger than real ones. A lite that refused most of them would prove nothing.
test('serialize gives what formwire gives, or refuses', () => {
  expect(checkReading(RUNS, SEED)).toBeGreaterThan(RUNS / 3);
});

test('deserialize writes what formwire writes, or refuses or reports', () => {
  expect(checkWriting(RUNS, SEED)).toBeGreaterThan(RUNS / 6);
});
