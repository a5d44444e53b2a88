// The heap that toObject needs for each byte of text: node bench/node/heap.js, after a build.
// It is the smallest heap in which the call ends, less the heap in which only the text fits.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { toObject } from '../../dist/index.js';

/** Text of `count` entries, built with little heap. */
function entries(count, entryAt) {
  const bytes = Buffer.alloc(2 ** 25);
  let length = 0;
  for (let at = 0; at < count; at++) length += bytes.write(`${entryAt(at)}&`, length);
  return bytes.toString('latin1', 0, length);
}

const key = (at) => `k${at.toString(36)}`;

/** Each is just within the default limit. */
const SHAPES = {
  'rows of a form': () =>
    entries(200_000, (at) => `order[lines][${at >> 3}][field${at & 7}]=value+${at}`),
  'one name, repeated': () => entries(250_000, () => 'a'),
  'short names': () => entries(250_000, key),
  'deep objects': () => entries(7800, (at) => key(at) + '[a]'.repeat(31)),
  'deep arrays': () => entries(7800, (at) => key(at) + '[0]'.repeat(31)),
  'deep rows': () => entries(7800, (at) => key(at) + '[]'.repeat(31)),
};

function smallestHeap(shape, step) {
  let [fails, fits] = [2, 258];
  while (fits - fails > 1) {
    const size = (fails + fits) >> 1;
    const flags = [`--max-old-space-size=${size}`, '--max-semi-space-size=1'];
    const args = [...flags, fileURLToPath(import.meta.url), shape, step];
    if (spawnSync(process.execPath, args).status === 0) fits = size;
    else fails = size;
  }
  return fits;
}

const [shape, step] = process.argv.slice(2);
if (shape) {
  const text = SHAPES[shape]();
  if (step === 'parse') toObject(text);
} else {
  for (const [name, textOf] of Object.entries(SHAPES)) {
    const bytes = (smallestHeap(name, 'parse') - smallestHeap(name, 'text')) * 2 ** 20;
    const { length } = textOf();
    console.log(
      `${name}: ${(length / 1e6).toFixed(1)} MB of text, ${Math.round(bytes / 1e6)} MB of heap, ${Math.round(bytes / length)} times`,
    );
  }
}
