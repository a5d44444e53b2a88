// Every TypeScript sample in the docs is compiled, and those with `// =>` results are run too.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { JSDOM } from 'jsdom';
import { expect, onTestFinished, test } from 'vitest';
import { anchorsIn, linksIn } from '../support/links.js';
import { typeErrors } from '../support/typescript.js';

const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((file) => file.endsWith('.md'))
    .map((file) => `docs/${file}`),
];
const blocks = pages.flatMap((page) => {
  let html = '';
  return [...readFileSync(page, 'utf8').matchAll(/^```(\w+)\n(.*?)^```/gms)].map(
    ([, language, code], at) => {
      if (language === 'html') html = code;
      return { name: `${page.replace(/\W/g, '-')}-${at}`, language, code, html };
    },
  );
});

const FRAMEWORK = /from '(express|fastify|koa|hono)'/;

test('the samples compile', () => {
  expect(new Set(blocks.map(({ language }) => language))).toEqual(
    new Set(['html', 'ts', 'tsx', 'sh', 'text', 'json']),
  );
  const folder = 'dist-samples';
  mkdirSync(folder, { recursive: true });
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const samples = [
    [
      'given.d.ts',
      // The suites that run these packages' recipes install them.
      `declare const form: HTMLFormElement;
      ${['express', 'react-router', 'vue-router', '@mui/material'].map((name) => `declare module '${name}';`).join('')}`,
    ],
    ...blocks
      // test/runtimes has these frameworks: it compiles their recipes, and runs them.
      .filter(({ name, code }) => !(name.includes('receiving') && FRAMEWORK.test(code)))
      .filter(({ language }) => language.startsWith('ts'))
      .map(({ name, language, code }) => [`${name}.${language}`, code]),
  ];
  for (const [name, code] of samples) writeFileSync(`${folder}/${name}`, code);
  expect(
    typeErrors(
      samples.map(([name]) => `${folder}/${name}`),
      { types: ['node'], skipLibCheck: true, jsx: 'react-jsx' },
    ),
  ).toBe('');
});

test.each(blocks.filter(({ code }) => code.includes('// =>')))(
  '$name gives its results',
  ({ code, html }) => {
    const checked = code.replace(
      /^(\S.*(?:\n[ }].*)*);\s*\/\/ => (.*)$/gm,
      'expect($1).toEqual($2);',
    );
    expect.assertions(code.split('// =>').length - 1);
    const { document } = new JSDOM(html).window;
    const run = new Function(
      'require',
      'expect',
      'document',
      'form',
      `{${transformSync(checked, { loader: 'ts', format: 'cjs' }).code}}`,
    );
    run(createRequire(import.meta.url), expect, document, document.forms[0]);
  },
);

test('links lead to files, and to their headings', () => {
  const links = pages.flatMap(linksIn);
  const isSound = ({ file, anchor }) =>
    existsSync(file) && (!anchor || anchorsIn(file).includes(anchor));
  expect(links.map(({ file }) => file)).toContain(join('docs', 'reference.md'));
  expect(links.filter((link) => !isSound(link))).toEqual([]);
});
