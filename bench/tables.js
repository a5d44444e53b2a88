const NAMES = { chromium: 'Chromium', firefox: 'Firefox', webkit: 'WebKit' };

const table = (head, rows) =>
  [head, head.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');
const distinct = (rows, key) => [...new Set(rows.map((row) => row[key]))];
const where = (rows, wanted) =>
  rows.filter((row) => Object.entries(wanted).every(([key, value]) => row[key] === value));

export const milliseconds = (time) =>
  time >= 100 ? time.toFixed(0) : time.toPrecision(2 + (time >= 10));

/** The fastest peer's time over ours. A floor does only part of the task, so it is no peer. */
function lead(times, own, call) {
  const peers = times.filter(({ library }) => !/^formwire|floor$/.test(library));
  const [ours] = where(times, { library: own });
  return (Math.min(...peers.map((row) => row[call])) / ours[call]).toFixed(2);
}

function leadTable(browsers, own) {
  const [{ peers: sample }] = browsers;
  const rows = distinct(sample, 'case').flatMap((name) =>
    distinct(where(sample, { library: own }), 'task').map((task) => [
      name,
      task,
      ...browsers.map(({ peers }) => {
        const times = where(peers, { case: name, task });
        return `${lead(times, own, 'repeated')} (${lead(times, own, 'first')})`;
      }),
    ]),
  );
  return [
    `### Lead ${own === 'formwire' ? '' : `of ${own} `}over the fastest peer`,
    "The peer's time divided by ours, for repeated calls and (first calls). Below 1 is a loss.",
    table(['case', 'task', ...browsers.map(({ engine }) => NAMES[engine])], rows),
  ];
}

/** A table of one part's figures, in which each cell has one for every browser. */
function crossTable(browsers, part, [down, across], figure) {
  const sample = browsers[0][part];
  const columns = distinct(sample, across);
  return table(
    [down, ...columns.map((column) => column.toLocaleString('en'))],
    distinct(sample, down).map((row) => [
      row,
      ...columns.map((column) =>
        browsers
          .map((browser) => figure(where(browser[part], { [down]: row, [across]: column })[0]))
          .join(' / '),
      ),
    ]),
  );
}

function timesTable({ engine, agent, peers }) {
  const cases = distinct(peers, 'case');
  const version = engine === 'webkit' ? '' : agent.match(/(?:Chrome|Firefox)\/(\d+)/)[1];
  return [
    `### ${NAMES[engine]} ${version}`,
    'Milliseconds for a repeated call and (a first call).',
    table(
      ['task', 'library', ...cases],
      where(peers, { case: cases[0] }).map(({ task, library }) => [
        task,
        library,
        ...where(peers, { task, library }).map(
          ({ first, repeated }) => `${milliseconds(repeated)} (${milliseconds(first)})`,
        ),
      ]),
    ),
  ];
}

export function browserTables(browsers) {
  const [{ peers, surroundings, growth, settling, jobs }] = browsers;
  const engines = browsers.map(({ engine }) => NAMES[engine]).join(' / ');
  return [
    peers && leadTable(browsers, 'formwire'),
    peers && leadTable(browsers, 'formwire/lite'),
    surroundings && [
      '### The page around the form',
      `Microseconds to read 30 controls as text, by the number of other elements in the page, in ${engines}.`,
      crossTable(browsers, 'surroundings', ['situation', 'elements'], ({ repeated }) =>
        (repeated * 1000).toFixed(0),
      ),
    ],
    growth && [
      '### Growth',
      `Our time at 10,000 controls divided by our time at 1,000, in ${engines}.`,
      crossTable(browsers, 'growth', ['shape', 'task'], (row) => row.growth.toFixed(1)),
    ],
    settling && [
      '### Settling',
      `Milliseconds until \`fill\` resolves, by the number of controls that it changes, in ${engines}.`,
      crossTable(browsers, 'settling', ['call', 'controls'], ({ time }) => time.toFixed(0)),
    ],
    jobs && [
      '### Rows',
      `Milliseconds, by the number of controls, at five to a row, in ${engines}.`,
      crossTable(browsers, 'jobs', ['job', 'controls'], ({ time }) => milliseconds(time)),
    ],
    peers && browsers.flatMap(timesTable),
  ]
    .filter(Boolean)
    .flat()
    .join('\n\n');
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
