const NAMES = { chromium: 'Chromium', firefox: 'Firefox', webkit: 'WebKit' };

const table = (head, rows) =>
  [head, head.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');
const distinct = (rows, key) => [...new Set(rows.map((row) => row[key]))];
const where = (rows, wanted) =>
  rows.filter((row) => Object.entries(wanted).every(([key, value]) => row[key] === value));

export const milliseconds = (time) =>
  time >= 100 ? time.toFixed(0) : time.toPrecision(2 + (time >= 10));

/** The fastest peer's time over ours. The flat floor builds no nested object, so it is no peer. */
function lead(rows, task, call) {
  const times = where(rows, { task, shape: 'order', count: 1000 });
  const peers = times.filter(({ library }) => library !== 'formwire' && library !== 'flat floor');
  return (
    Math.min(...peers.map((row) => row[call])) / where(times, { library: 'formwire' })[0][call]
  ).toFixed(2);
}

function times(rows) {
  const order = where(rows, { shape: 'order' });
  const counts = distinct(order, 'count');
  return table(
    ['task', 'library', ...counts.map((count) => `${count.toLocaleString('en')} controls`)],
    where(order, { count: counts[0] }).map(({ task, library }) => [
      task,
      library,
      ...where(order, { task, library }).map(
        ({ first, repeated }) => `${milliseconds(repeated)} (${milliseconds(first)})`,
      ),
    ]),
  );
}

function growth(rows, task, shape) {
  const [small, large] = [1000, 10000].map(
    (count) => where(rows, { task, shape, count, library: 'formwire' })[0],
  );
  return (large.repeated / small.repeated).toFixed(1);
}

export function browserTables(browsers) {
  const [{ rows: sample }] = browsers;
  const tasks = distinct(sample, 'task');
  const names = browsers.map(({ engine }) => NAMES[engine]);
  return [
    '### Lead over the fastest peer',
    "The peer's time divided by ours at 1,000 controls, for repeated calls and (first calls). Below 1 is a loss.",
    table(
      ['task', ...names],
      tasks.map((task) => [
        task,
        ...browsers.map(
          ({ rows }) => `${lead(rows, task, 'repeated')} (${lead(rows, task, 'first')})`,
        ),
      ]),
    ),
    '### Growth',
    `Our time at 10,000 controls divided by our time at 1,000, in ${names.join(' / ')}.`,
    table(
      ['form', ...tasks],
      distinct(sample, 'shape').map((shape) => [
        shape,
        ...tasks.map((task) => browsers.map(({ rows }) => growth(rows, task, shape)).join(' / ')),
      ]),
    ),
    ...browsers.flatMap(({ engine, agent, rows }) => [
      `### ${NAMES[engine]} ${agent.match(/(?:Chrome|Firefox|Version)\/(\d+)/)[1]}`.replace(
        /WebKit \d+/,
        'WebKit',
      ),
      'Milliseconds for a repeated call and (a first call).',
      times(rows),
    ]),
  ].join('\n\n');
}

export const nodeTable = (rows) =>
  `### Node\n\n${table(
    ['task', 'body', 'library', 'milliseconds', 'extra memory, MB'],
    rows.map(({ task, workload, library, time, memory }) => [
      task,
      workload,
      library,
      milliseconds(time),
      memory?.toFixed(0) ?? '',
    ]),
  )}`;
