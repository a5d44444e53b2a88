// Runs every benchmark and prints the figures. With --write, they replace those in the docs.
import { readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { format } from 'prettier';
import { ENGINES } from '../scripts/browsers.js';
import { runPage } from '../scripts/run-page.js';
import { chart } from './chart.js';
import { measureNode } from './node/run.js';
import { browserTables, nodeTable } from './tables.js';

const { values, positionals } = parseArgs({
  options: { write: { type: 'boolean' }, parts: { type: 'string' } },
  allowPositionals: true,
});
const targets = positionals.length ? positionals : [...ENGINES, 'node'];
if (values.write && (positionals.length || values.parts)) {
  throw new Error('--write needs every benchmark, so name none.');
}
const query = `parts=${values.parts ?? 'peers,surroundings,growth,settling,jobs'}`;

const entry = fileURLToPath(new URL('browser/page.js', import.meta.url));
const browsers = [];
for (const engine of ENGINES.filter((name) => targets.includes(name))) {
  console.error(`Measuring in ${engine}...`);
  browsers.push({ engine, ...(await runPage({ engine, entry, query, timeout: 3_600_000 })) });
}

const figures = await format(
  [
    `Measured on ${cpus().length} cores of ${cpus()[0].model}, with Node ${process.versions.node}.`,
    browsers.length ? browserTables(browsers) : '',
    targets.includes('node') ? nodeTable(measureNode()) : '',
  ].join('\n\n'),
  { parser: 'markdown' },
);
console.log(figures);

if (values.write) {
  const page = 'docs/performance.md';
  const between = /(?<=<!-- figures -->\n).*(?=<!-- \/figures -->)/s;
  writeFileSync(
    page,
    readFileSync(page, 'utf8').replace(between, () => `\n${figures}\n`),
  );
  writeFileSync('docs/performance.svg', chart(browsers[0].peers));
}
