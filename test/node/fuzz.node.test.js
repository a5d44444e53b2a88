// For a long run: FUZZ_RUNS=100000 FUZZ_SEED=1000 npx vitest run test/node/fuzz
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { FormwireError } from '../../src/index.ts';
import { readForm } from '../../src/node/index.ts';
import { scratchFolder } from '../support/bodies.js';
import { createRandom, generateBody, mutate, split } from './generated-bodies.js';

const RUNS = Number(process.env.FUZZ_RUNS ?? 200);
const SEED = Number(process.env.FUZZ_SEED ?? 1);

async function plain(value) {
  if (typeof value === 'string') return value;
  const bytes = Buffer.from(await value.arrayBuffer()).toString('latin1');
  return { filename: value.name, type: value.type, bytes };
}

/** The entries, or the code of the error. */
async function outcome(boundary, chunks, uploadDir) {
  async function* source() {
    for (const chunk of chunks) yield Buffer.from(chunk, 'latin1');
  }
  const headers = { 'content-type': `multipart/form-data; boundary="${boundary}"` };
  let body;
  try {
    body = await readForm(source(), { headers, uploadDir });
  } catch (error) {
    if (error instanceof FormwireError && error.status < 500) return error.code;
    throw error;
  }
  const entries = [];
  for (const [name, value] of body.formData()) entries.push([name, await plain(value)]);
  await body.cleanup();
  return entries;
}

test(
  'a generated body gives its entries, and a mutated one reads alike in any chunks',
  async () => {
    const uploadDir = scratchFolder();
    const seen = { read: 0, refused: 0 };
    for (let seed = SEED; seed < SEED + RUNS; seed++) {
      const random = createRandom(seed);
      const body = generateBody(random);
      const read = (chunks) => outcome(body.boundary, chunks, uploadDir);
      expect(await read(split(random, body.text)), `seed ${seed}`).toEqual(body.entries);

      const mutated = mutate(random, body);
      const whole = await read([mutated]);
      expect(await read(split(random, mutated)), `seed ${seed}`).toEqual(whole);
      expect(readdirSync(uploadDir), `seed ${seed}`).toEqual([]);
      seen[Array.isArray(whole) ? 'read' : 'refused']++;
    }
    expect(Math.min(seen.read, seen.refused)).toBeGreaterThan(RUNS / 10);
  },
  60_000 + 100 * RUNS,
);
