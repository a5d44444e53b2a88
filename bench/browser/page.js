import { freshForms, outsideButton, setPage, SHAPES } from './forms.js';
import { measureJobs } from './jobs.js';
import { measureSettling } from './settling.js';
import { measureSurroundings } from './surroundings.js';
import { TASKS } from './tasks.js';
import { takeTurns, timeRepeated } from './timing.js';

/** The cases in which the libraries are compared. */
const CASES = {
  '30 controls in a page': { shape: 'order', count: 30, elements: 5000, extra: outsideButton },
  '1,000 controls': { shape: 'order', count: 1000, elements: 0 },
};

/** One library's first call on new forms, then the mean of a batch of further calls on them. */
function sample(task, library, { shape, count, extra }) {
  const { prepare, isFull, libraries } = TASKS[task];
  const run = libraries[library];
  // A call on a small form is shorter than a tick of the clock, so several pairs are summed.
  const pairs = Math.ceil(300 / count);
  let first = 0;
  let subjects;
  for (let pair = 0; pair < pairs; pair++) {
    subjects = freshForms(shape, count, extra);
    if (prepare) subjects.forEach(prepare);
    const start = performance.now();
    const results = subjects.map(run);
    first += (performance.now() - start) / pairs / subjects.length;
    if (!results.every((result, at) => isFull(result, subjects[at]))) {
      throw new Error(`${library} gave no full result for ${task}`);
    }
  }
  return { first, repeated: timeRepeated(run, subjects) };
}

async function compare() {
  const rows = [];
  for (const [name, setup] of Object.entries(CASES)) {
    setPage(setup.elements);
    for (const task of Object.keys(TASKS)) {
      const libraries = Object.keys(TASKS[task].libraries);
      const times = await takeTurns(libraries, 15, (library) => sample(task, library, setup));
      rows.push(...libraries.map((library, at) => ({ case: name, task, library, ...times[at] })));
    }
  }
  return rows;
}

async function measureGrowth() {
  const rows = [];
  setPage(0);
  // Laying out so many controls anew each round would take minutes.
  document.querySelector('main').hidden = true;
  for (const task of Object.keys(TASKS)) {
    for (const shape of Object.keys(SHAPES)) {
      const [small, large] = await takeTurns([1000, 10000], 3, (count) =>
        sample(task, 'formwire', { shape, count }),
      );
      rows.push({ task, shape, growth: large.repeated / small.repeated });
    }
  }
  return rows;
}

const PARTS = {
  peers: compare,
  surroundings: measureSurroundings,
  growth: measureGrowth,
  settling: measureSettling,
  jobs: measureJobs,
};

export default async function () {
  const figures = { agent: navigator.userAgent };
  for (const part of new URLSearchParams(location.search).get('parts').split(',')) {
    figures[part] = await PARTS[part]();
  }
  return figures;
}
