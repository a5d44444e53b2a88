import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/bodies.js';
import { COSTLY } from './costly-inputs.js';

const RUN_ALL = `import { COSTLY } from './costly-inputs.js';
  for (const [name, [run]] of Object.entries(COSTLY)) {
    try {
      await run();
      console.log(name + ': done');
    } catch (error) {
      console.log(name + ': ' + (error.code ?? error));
    }
  }`;

test('costly inputs are read or refused in a heap of 64 MB', async () => {
  const outfile = join(scratchFolder(), 'run.mjs');
  const stdin = { contents: RUN_ALL, resolveDir: import.meta.dirname };
  await build({ stdin, outfile, bundle: true, platform: 'node', format: 'esm' });
  // If the process dies, the first line that is missing names the input.
  const { stdout } = await promisify(execFile)(process.execPath, [
    '--max-old-space-size=64',
    outfile,
  ]).catch((failure) => failure);
  expect(stdout.trim().split('\n')).toEqual(
    Object.entries(COSTLY).map(([name, [, code = 'done']]) => `${name}: ${code}`),
  );
});
