import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { build } from 'esbuild';
import ts from 'typescript';
import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

/** What each part of src may import, beside itself and errors.ts. */
const ALLOWED = {
  'errors.ts': [],
  'index.ts': ['data', 'form'],
  'all.ts': [
    'index.ts',
    'connect',
    'guard',
    'http',
    'presets',
    'rows',
    'schema',
    'state',
    'submit',
    'widgets',
  ],
  data: [],
  form: ['data'],
  lite: ['form'],
  polyfill: ['data', 'form'],
  compat: ['data', 'form'],
  multipart: [],
  http: ['data', 'multipart'],
  evidence: ['data', 'form'],
  submit: ['data', 'form', 'evidence', 'http'],
  rows: ['data', 'form'],
  state: ['data', 'form', 'evidence'],
  library: ['form', 'evidence', 'state'],
  guard: ['data', 'form', 'evidence', 'state', 'presets'],
  presets: [
    'data',
    'form',
    'index.ts',
    'evidence',
    'submit',
    'rows',
    'state',
    'library',
    'connect',
  ],
  node: ['data', 'node:'],
  schema: ['data'],
  widgets: ['data', 'form'],
  lists: ['data', 'form', 'state'],
  react: ['data', 'form', 'state', 'lists', 'submit', 'connect', 'react'],
  connect: ['data', 'form', 'lists', 'rows', 'schema', 'state', 'submit'],
  auto: ['data', 'form', 'state', 'connect', 'guard', 'presets'],
  development: [
    'index.ts',
    'auto',
    'connect',
    'data',
    'form',
    'guard',
    'http',
    'multipart',
    'node',
    'react',
    'rows',
    'schema',
    'state',
    'submit',
    'widgets',
  ],
};

const files = readdirSync('src', { recursive: true })
  .map((file) => file.replaceAll('\\', '/'))
  .filter((file) => file.endsWith('.ts'));
const graph = new Map(
  files.map((file) => [
    file,
    ts
      .preProcessFile(readFileSync(`src/${file}`, 'utf8'))
      .importedFiles.map(({ fileName }) =>
        fileName.startsWith('.') ? posix.join(posix.dirname(file), fileName) : fileName,
      ),
  ]),
);
const partOf = (file) => file.match(/^(node:|[^/]+)/)[0];

test('imports run one way', () => {
  const against = [...graph].flatMap(([file, imports]) =>
    imports
      .filter(
        (other) => ![partOf(file), 'errors.ts', ...ALLOWED[partOf(file)]].includes(partOf(other)),
      )
      .map((other) => `${file} -> ${other}`),
  );
  expect(graph.get('index.ts')).toContain('form/serialize.ts');
  expect(against).toEqual([]);
});

test('reading and writing import nothing from each other', () => {
  const stepOf = (file) => file.match(/^form\/(read|write)\//)?.[1];
  const steps = [...graph].filter(([file]) => stepOf(file));
  expect(new Set(steps.map(([file]) => stepOf(file)))).toEqual(new Set(['read', 'write']));
  for (const [file, imports] of steps) {
    const across = imports.filter((other) => stepOf(other) && stepOf(other) !== stepOf(file));
    expect(across, file).toEqual([]);
  }
});

test('there are no import cycles, of types either', () => {
  const cleared = new Set();
  function visit(file, trail) {
    expect(trail, `a cycle through ${file}`).not.toContain(file);
    if (cleared.has(file)) return;
    for (const other of graph.get(file) ?? []) visit(other, [...trail, file]);
    cleared.add(file);
  }
  for (const file of files) visit(file, []);
});

test('the entries that wire a form use form/ by its surface, and by the two functions that write', () => {
  const used = [...graph]
    .filter(([file]) =>
      /^(rows|evidence|state|submit|library|lists|connect|react|guard|auto|development)\//.test(
        file,
      ),
    )
    .flatMap(([, imports]) => imports.filter((other) => partOf(other) === 'form'));
  expect(new Set(used)).toEqual(
    new Set(['form/surface.ts', 'form/fill.ts', 'form/deserialize.ts']),
  );
});

test('what reading needs holds no writing code, as bundlers split by whole modules', async () => {
  const writingCodeIn = async (entry) => {
    const options = { entryPoints: [entry], bundle: true, write: false, metafile: true };
    return Object.keys((await build(options)).metafile.inputs).filter((file) =>
      /^src\/(form\/(controls\/write|write|fill)\/|data\/text\/(dates|colors|number-text))/.test(
        file,
      ),
    );
  };
  expect(await writingCodeIn('src/form/deserialize.ts')).toContain('src/data/text/dates.ts');
  expect(await writingCodeIn('src/form/surface.ts')).toEqual([]);
});

test('the guard holds no validation, sending or editRows', async () => {
  const capabilitiesIn = async (contents) => {
    const options = {
      stdin: { contents, resolveDir: '.' },
      bundle: true,
      write: false,
      metafile: true,
    };
    const modules = Object.keys((await build(options)).metafile.inputs);
    return new Set(modules.map((file) => file.match(/^src\/(state\/\w+|\w+)/)?.[1]));
  };
  const OVER = ['rows', 'submit', 'http', 'connect'];
  expect([...(await capabilitiesIn("export * from './src/connect/index.ts'"))]).toEqual(
    expect.arrayContaining(OVER),
  );
  const found = await capabilitiesIn("export * from './src/auto/guard-script.ts'");
  expect(
    ['state/session', 'state/drafts', 'state/leaving', ...OVER].filter((each) => found.has(each)),
  ).toEqual(['state/session', 'state/drafts', 'state/leaving']);
});

test('the hooks hold none of editRows, and no other entry needs React', async () => {
  const options = {
    entryPoints: ['src/react/index.ts'],
    bundle: true,
    write: false,
    metafile: true,
    external: ['react'],
  };
  const modules = Object.keys((await build(options)).metafile.inputs);
  expect(modules).toContain('src/lists/owner.ts');
  expect(modules.filter((file) => file.startsWith('src/rows/'))).toEqual([]);
  const needing = [...graph].filter(([, imports]) =>
    imports.some((other) => partOf(other) === 'react'),
  );
  expect(needing.map(([file]) => file).filter((file) => partOf(file) !== 'react')).toEqual([
    'development/react.ts',
  ]);
});

test.each([
  ['state/snapshots/reader.ts', '../baseline/baseline.ts', 1],
  ['state/writing/restore.ts', '../drafts/store.ts', 1],
  ['state/drafts/keeper.ts', '../persist.ts', 1],
  ['state/drafts/keeper.ts', '../session/session.ts', 1],
  ['state/session/view.ts', '../../submit/send.ts', 1],
  ['state/session/view.ts', '../../rows/index.ts', 1],
  ['submit/send.ts', '../state/snapshots/reader.ts', 1],
  ['state/drafts/keeper.ts', '../baseline/baseline.ts', 0],
  ['connect/connect.ts', '../submit/send.ts', 0],
])('lint on %s, for an import of %s, has %i complaints', async (file, other, count) => {
  const [{ messages }] = await new ESLint().lintText(`import '${other}';`, {
    filePath: `src/${file}`,
  });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(Array(count).fill('no-restricted-imports'));
});
