import { expect, test } from 'vitest';
import { wrongWeights } from '../../scripts/stated-weights.js';

const measured = new Map([
  ['lite', { first: 3180, all: 3180 }],
  ['guard', { first: 46_400, all: 77_500 }],
]);

test.each([
  ['`lite`, 3.2 kB', []],
  ['| [`guard`](docs/guard.md), 46 kB | `lite`, 3 kB |', []],
  ['| `guard`   | 46.4 kB   | 77.5 kB |', []],
  ['`lite`, 3.0 kB', ['lite is 3.2 kB, not 3.0.']],
  ['[`guard`](docs/guard.md), 45 kB', ['guard is 46.4 kB, not 45.']],
  ['| `guard` | 46.4 kB | 70.0 kB |', ['guard is 77.5 kB, not 70.0.']],
  ['`connect`, 46 kB', ['"`connect`, 46 kB" does not follow the name of a budget.']],
  ['It is only 3 kB.', ['"3 kB" does not follow the name of a budget.']],
])('the weights in %s', (text, faults) => {
  expect(wrongWeights(text, measured)).toEqual(faults);
});
