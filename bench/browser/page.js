import { median } from '../median.js';
import { freshForm, SHAPES } from './forms.js';
import { TASKS } from './tasks.js';

const WARM_UP_ROUNDS = 4;
const BATCH_MS = 20;
const BATCH_CALLS = 8;

const roundsFor = (count) => (count > 1000 ? 7 : 21);

const query = new URLSearchParams(location.search);
const sizes = (query.get('sizes') ?? '50,1000,10000').split(',').map(Number);
const tasks = query.get('tasks')?.split(',') ?? Object.keys(TASKS);

/** One library's first call on a new form, then the mean of a batch of further calls on it. */
function sample(task, library, shape, count) {
  const { prepare, isFull, libraries } = TASKS[task];
  const run = libraries[library];
  // A call on a small form is shorter than a tick of the clock, so several forms are summed.
  const forms = Math.ceil(1000 / count);
  let first = 0;
  let subject;
  for (let made = 0; made < forms; made++) {
    subject = freshForm(shape, count);
    prepare?.(subject);
    const start = performance.now();
    const result = run(subject);
    first += (performance.now() - start) / forms;
    if (!isFull(result, subject)) throw new Error(`${library} gave no full result for ${task}`);
  }
  // The next two calls still pay for the first one's garbage.
  for (let call = 0; call < 2; call++) run(subject);
  const start = performance.now();
  let calls = 0;
  for (; calls < BATCH_CALLS || performance.now() - start < BATCH_MS; calls++) run(subject);
  return { first, repeated: (performance.now() - start) / calls };
}

/** Libraries take turns, in a new order each round. The first rounds only warm the engine up. */
async function measure(task, libraries, shape, count) {
  const samples = Object.fromEntries(libraries.map((library) => [library, []]));
  for (let round = 0; round < WARM_UP_ROUNDS + roundsFor(count); round++) {
    for (const at of libraries.keys()) {
      const library = libraries[(at + round) % libraries.length];
      await new Promise((resolve) => setTimeout(resolve));
      const times = sample(task, library, shape, count);
      if (round >= WARM_UP_ROUNDS) samples[library].push(times);
    }
  }
  return libraries.map((library) => ({
    task,
    shape,
    count,
    library,
    first: median(samples[library].map(({ first }) => first)),
    repeated: median(samples[library].map(({ repeated }) => repeated)),
  }));
}

export default async function () {
  const rows = [];
  for (const task of tasks) {
    for (const shape of Object.keys(SHAPES)) {
      // The other shapes are there to show how our own time grows.
      const isOrder = shape === 'order';
      const libraries = isOrder ? Object.keys(TASKS[task].libraries) : ['formwire'];
      if (!isOrder && !sizes.includes(10000)) continue;
      for (const count of isOrder ? sizes : [1000, 10000]) {
        rows.push(...(await measure(task, libraries, shape, count)));
      }
    }
  }
  return { agent: navigator.userAgent, rows };
}
