// Measures the last build against size-budgets.js, and against the weights that the manual states.
// Arguments pick the budgets whose names contain them, and the manual is then left out.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { firstLoadOf, splitBundle } from '../test/support/split-bundle.js';
import budgets from './size-budgets.js';
import { wrongWeights } from './stated-weights.js';

const gzipped = (texts) =>
  texts.reduce((sum, text) => sum + gzipSync(text, { level: 9 }).length, 0);

/** The bytes that load before any `import()` runs, and those of all chunks. Each is gzipped alone. */
async function measure({ source, file }) {
  if (file) return Array(2).fill(gzipped([readFileSync(file)]));
  const files = await splitBundle(source, { minify: true, external: ['react'], logLevel: 'error' });
  return [firstLoadOf(files).map((path) => files.get(path)), [...files.values()]].map(gzipped);
}

const wanted = process.argv.slice(2);
const row = (name, ...cells) =>
  console.log(name.padEnd(36), ...cells.map((cell) => `${cell}`.padStart(11)));

const measured = new Map();
row('bytes, minified and gzipped', 'first load', 'budget', 'all chunks');
for (const budget of budgets) {
  if (wanted.length && !wanted.some((part) => budget.name.includes(part))) continue;
  const [first, all] = await measure(budget);
  measured.set(budget.name, { first, all });
  const limit = Math.round(budget.kB * 1000);
  row(budget.name, first, limit, all === first ? '' : all, first > limit ? 'OVER BUDGET' : '');
  if (first > limit) process.exitCode = 1;
}

for (const page of wanted.length ? [] : ['README.md', 'docs/performance.md']) {
  for (const fault of wrongWeights(readFileSync(page, 'utf8'), measured)) {
    console.error(`${page}: ${fault}`);
    process.exitCode = 1;
  }
}
