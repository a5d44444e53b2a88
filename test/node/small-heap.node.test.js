import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/bodies.js';
import * as inputs from './costly-inputs.js';

const runAll = (set) => `import { ${set} } from './costly-inputs.js';
  for (const [name, [run]] of Object.entries(${set})) {
    try {
      await run();
      console.log(name + ': done');
    } catch (error) {
      console.log(name + ': ' + (error.code ?? error));
    }
  }`;

test.each([
  ['COSTLY', 64],
  ['AT_THE_LIMIT', 128],
  ['PAST_THE_LIMIT', 256],
])('the inputs of %s are read or refused in a heap of %i MB', async (set, heap) => {
  const outfile = join(scratchFolder(), 'run.mjs');
  const stdin = { contents: runAll(set), resolveDir: import.meta.dirname };
  await build({ stdin, outfile, bundle: true, platform: 'node', format: 'esm' });
  // If the process dies, the first line that is missing names the input.
  const { stdout } = await promisify(execFile)(process.execPath, [
    `--max-old-space-size=${heap}`,
    outfile,
  ]).catch((failure) => failure);
  expect(stdout.trim().split('\n')).toEqual(
    Object.entries(inputs[set]).map(([name, [, code = 'done']]) => `${name}: ${code}`),
  );
});
