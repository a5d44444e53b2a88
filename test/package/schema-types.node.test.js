import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import ts from 'typescript';
import { expect, onTestFinished, test } from 'vitest';
import { typeErrors } from '../support/typescript.js';

test('the output has its type, and a misspelt name does not compile', () => {
  const settings = {
    allowImportingTsExtensions: true,
    skipLibCheck: true,
    types: ['node'],
    target: 'esnext',
  };
  expect(typeErrors(['test/schema/usage.ts'], settings)).toBe('');
});

const fields = (count, field) => Array.from({ length: count }, (_, at) => field(at)).join('; ');
const TEN = fields(10, (at) => `f${at}: string`);

test.each([
  [
    'a type of 2,000 fields',
    `interface Data { ${fields(100, (at) => `g${at}: { id${at}: 1; ${TEN}; rows: { id${at}: 1; ${TEN} }[] }`)} }`,
    ['g99[rows][0][f9]', 'g99.rows[0].f9'],
    ['g99[rows][0][id1]', 'g99.rows.0.id1'],
  ],
  [
    'a tree',
    'interface Data { name: string; kids: Data[] }',
    ['kids[0][kids][0][kids][0][kids][0][name]', 'kids.0.kids.0.kids.0.kids.0.name'],
    ['kids[0][kids][0][kids][0][nmae]', 'kids.0.nmae'],
  ],
  [
    'JSON',
    'type Json = string | Json[] | { [key: string]: Json }; interface Data { meta: Json }',
    ['meta[a][0][b][c][d]', 'meta.a.0.b'],
    ['mtea[a]', 'mtea.a'],
  ],
  [
    'ten types that all refer to each other',
    `${fields(10, (n) => `interface T${n} { id${n}: 1; ${TEN}; ${fields(10, (at) => `t${at}: T${at}${at % 2 ? '[]' : ''}`)} }`)}; type Data = T0`,
    ['t1[0][t2][t4][t6][f0]', 't1.0.t2.id2'],
    ['t1[0][id2]', 't2.id1'],
  ],
])('FieldName is cheap for %s', (_, declarations, right, wrong) => {
  const folder = mkdtempSync(join(tmpdir(), 'formwire-names-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const uses = (names, comment) =>
    ['bracket', 'dot'].map(
      (style, at) => `${comment}\n'${names[at]}' satisfies FieldName<Data, '${style}'>;`,
    );
  const file = join(folder, 'names.ts');
  const source = [
    `import type { FieldName } from ${JSON.stringify(resolve('src/data/field-name.ts'))};`,
    declarations,
    ...uses(right, ''),
    ...uses(wrong, '// @ts-expect-error'),
  ];
  writeFileSync(file, source.join('\n'));
  const program = ts.createProgram([file], {
    strict: true,
    noEmit: true,
    allowImportingTsExtensions: true,
    lib: ['lib.es2020.d.ts', 'lib.webworker.d.ts'],
    types: [],
  });
  const errors = program.getSemanticDiagnostics(program.getSourceFile(file));
  expect(
    errors.map(({ messageText }) =>
      ts.flattenDiagnosticMessageText(messageText, '\n').slice(0, 200),
    ),
  ).toEqual([]);
  // The compiler gives up at 5,000,000.
  expect(program.getInstantiationCount()).toBeLessThan(250_000);
});
