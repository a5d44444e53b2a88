// Installs the package outside the checkout, as a user would, and uses every entry in every way.
import { execFile } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import * as esbuild from 'esbuild';
import * as vite from 'vite';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../support/chromium.js';
import { linksIn } from '../support/links.js';
import { typeErrors } from '../support/typescript.js';

const CORE = [
  'FormwireError',
  'deserialize',
  'diff',
  'fill',
  'serialize',
  'toFormData',
  'toObject',
  'toUrlEncoded',
];
const SUBMIT = ['enhance', 'handleSubmit', 'showErrors', 'submit'];

const EXPORTS = {
  formwire: CORE,
  'formwire/lite': ['deserialize', 'serialize'],
  'formwire/polyfill': [],
  'formwire/polyfill/lite': [],
  'formwire/polyfill/impl': ['FormData', 'FormDataLite', 'polyfillFormDataIfNecessary'],
  'formwire/submit': SUBMIT,
  'formwire/rows': ['editRows'],
  'formwire/state': ['clearDrafts', 'persist', 'syncUrl', 'track'],
  'formwire/guard': ['guard'],
  'formwire/connect': ['connect'],
  'formwire/react': ['useConnection', 'useRows'],
  'formwire/auto': ['configure', 'connectionOf'],
  'formwire/schema': ['formSchema'],
  'formwire/widgets': ['bridge'],
  'formwire/presets': [
    'combine',
    'forAspNet',
    'forChoices',
    'forDjango',
    'forDjangoAdmin',
    'forFlatpickr',
    'forHtmx',
    'forIonic',
    'forLaravel',
    'forLibrary',
    'forRails',
    'forShoelace',
    'forTomSelect',
    'forTurbo',
    'forUnpoly',
  ],
  'formwire/http': ['Restful', 'request'],
  'formwire/multipart': ['FormDataEncoder', 'isFile', 'isFormData'],
  'formwire/node': ['fileFromPath', 'fileFromPathSync', 'readForm'],
  'formwire/compat/form-serialize': ['default'],
  'formwire/compat/form-serialize-improved': ['default'],
  'formwire/compat/dom-form-serializer': ['deserialize', 'serialize'],
  'formwire/compat/backbone-syphon': ['default'],
  'formwire/compat/form-gather': ['combine', 'defaultHandlers', 'gather', 'getFormData'],
};

const run = async (cwd, command, ...args) =>
  (await promisify(execFile)(command, args, { cwd })).stdout;

async function tarball(folder) {
  await run('.', 'npm', 'pack', '--pack-destination', folder);
  return join(
    folder,
    readdirSync(folder).find((file) => file.endsWith('.tgz')),
  );
}

/** Each minifies a program into one file, with a source map. */
const BUNDLERS = {
  esbuild: (entry, outfile) =>
    esbuild.build({
      entryPoints: [entry],
      outfile,
      bundle: true,
      minify: true,
      sourcemap: true,
      format: 'esm',
    }),
  Vite: (entry, outfile) =>
    vite.build({
      root: dirname(entry),
      mode: 'production',
      configFile: false,
      logLevel: 'error',
      resolve: { conditions: ['production'] },
      build: {
        sourcemap: true,
        outDir: dirname(outfile),
        rolldownOptions: { input: entry, output: { entryFileNames: basename(outfile) } },
      },
    }),
};

describe.each([
  ['a tarball', tarball],
  ['a git URL', () => `git+${pathToFileURL('.')}`],
])('installed from %s', (_, source) => {
  const folder = mkdtempSync(join(tmpdir(), 'formwire-install-'));
  const app = join(folder, 'app');
  const write = (name, text) => (writeFileSync(join(app, name), text), join(app, name));

  beforeAll(async () => {
    mkdirSync(app);
    write('package.json', '{ "private": true }');
    await run(app, 'npm', 'install', await source(folder));
    // React is an optional peer, so it comes only when it is asked for.
    expect(existsSync(join(app, 'node_modules/react'))).toBe(false);
    await run(app, 'npm', 'install', 'react');
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  test('these tests know every entry', () => {
    const { exports } = JSON.parse(readFileSync(join(app, 'node_modules/formwire/package.json')));
    const entries = Object.keys(exports).filter((key) => exports[key].import);
    expect(Object.keys(EXPORTS).sort()).toEqual(
      entries.map((key) => `formwire${key.slice(1)}`).sort(),
    );
  });

  test.each([
    ['mjs', 'production', 'await import'],
    ['mjs', 'development', 'await import'],
    ['cjs', 'production', 'require'],
    ['cjs', 'development', 'require'],
  ])('every entry works from .%s in %s', async (extension, condition, load) => {
    const script = write(
      `use.${extension}`,
      `(async () => {
      const found = {};
      for (const entry of ${JSON.stringify(Object.keys(EXPORTS))}) {
        const loaded = ${load}(entry);
        found[entry] = typeof loaded === 'function' || loaded.VERSION ? ['default'] : Object.keys(loaded).sort();
      }
      const encoder = new (${load}('formwire/multipart')).FormDataEncoder((${load}('formwire')).toFormData({ a: [1] }));
      console.log(JSON.stringify([found, (await (${load}('formwire/node')).readForm(encoder)).json()]));
    })();`,
    );
    const output = await run(app, process.execPath, `--conditions=${condition}`, script);
    expect(JSON.parse(output)).toEqual([EXPORTS, { a: ['1'] }]);
  });

  test('the package takes at most 6 MB', () => {
    const root = join(app, 'node_modules/formwire');
    const files = readdirSync(root, { recursive: true }).map((path) => statSync(join(root, path)));
    const bytes = files.filter((file) => file.isFile()).reduce((sum, { size }) => sum + size, 0);
    expect(bytes).toBeLessThanOrEqual(6e6);
  });

  test.each(Object.keys(BUNDLERS))('a stack trace from %s leads to readable code', async (name) => {
    const entry = write(
      'fail.mjs',
      `import { toObject } from 'formwire';
      try { toObject('a[b][c]=1', { maxDepth: 1 }); } catch (error) { console.log(error.stack); }`,
    );
    const bundle = join(app, name, 'bundle.mjs');
    await BUNDLERS[name](entry, bundle);
    expect(readFileSync(bundle, 'utf8')).not.toContain('function toObject');

    const stack = await run(app, process.execPath, '--enable-source-maps', bundle);
    const frames = [...stack.matchAll(/(\/\S+\/formwire\/dist\/\S+\.js):(\d+):/g)];
    const lines = frames.map(([, file, line]) => readFileSync(file, 'utf8').split('\n')[line - 1]);
    expect(frames.map(([, file]) => basename(file))).toContain('to-object.js');
    expect(lines[0]).toContain('new FormwireError(');
    expect(lines.filter((line) => line.length > 200)).toEqual([]);
  });

  test('the script-tag builds work together', async () => {
    const browser = await launchChromium();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.setContent('<form><input name=a value=1></form>');
    await page.evaluate(
      'window.FormData = class extends FormData { constructor(form) { super(form); } }',
    );
    for (const build of ['formwire-submit', 'formwire', 'formwire-polyfill']) {
      await page.addScriptTag({
        path: join(app, `node_modules/formwire/dist/${build}.umd.min.js`),
      });
    }
    expect(await page.evaluate('Object.keys(Formwire).sort()')).toEqual(
      [...CORE, ...SUBMIT].sort(),
    );
    expect(await page.evaluate('Formwire.serialize(document.forms[0])')).toBe('a=1');
    await expect(page.evaluate('new FormData(document.forms[0], document.body)')).rejects.toThrow(
      /submit button/,
    );
  });

  test('one script-tag build has all that a page uses', async () => {
    const browser = await launchChromium();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.addScriptTag({
      path: join(app, 'node_modules/formwire/dist/formwire-all.umd.min.js'),
    });
    const entries = [
      '',
      '/submit',
      '/rows',
      '/state',
      '/connect',
      '/schema',
      '/widgets',
      '/presets',
      '/guard',
      '/http',
    ];
    expect(await page.evaluate('Object.keys(Formwire).sort()')).toEqual(
      entries.flatMap((entry) => EXPORTS[`formwire${entry}`]).sort(),
    );
  });

  test('the auto script connects a marked form, and has the presets', async () => {
    const browser = await launchChromium();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.setContent('<form data-formwire><input name=a value=1></form>');
    await page.addScriptTag({
      path: join(app, 'node_modules/formwire/dist/formwire-auto.umd.min.js'),
    });
    expect(await page.evaluate('Object.keys(Formwire).sort()')).toEqual(
      [...EXPORTS['formwire/auto'], ...EXPORTS['formwire/presets']].sort(),
    );
    await page.fill('input', '2');
    await page.waitForSelector('form[data-dirty]');
    await page.evaluate('Formwire.connectionOf(document.forms[0]).revert()');
    expect(await page.inputValue('input')).toBe('1');
  });

  test('the links of the manual lead to files that are shipped', () => {
    const root = join(app, 'node_modules/formwire');
    const guides = readdirSync(join(root, 'docs')).filter((file) => file.endsWith('.md'));
    const pages = ['README.md', ...guides.map((file) => `docs/${file}`)];
    const links = pages.flatMap((page) => linksIn(join(root, page)));
    expect(links.length).toBeGreaterThan(pages.length);
    expect(links.filter(({ file }) => !existsSync(file))).toEqual([]);
  });

  const imports = (entries) =>
    entries
      .flatMap((entry, at) => [
        `import '${entry}';`,
        ...EXPORTS[entry].map((name) => `export { ${name} as ${name}${at} } from '${entry}';`),
      ])
      .join('\n');

  test.each([
    ['ts', 'esnext', 'bundler'],
    ['mts', 'node16', 'node16'],
    ['cts', 'node16', 'node16'],
  ])('.%s compiles under %s and %s', (extension, module, moduleResolution) => {
    const forBrowsers = imports(Object.keys(EXPORTS).filter((entry) => entry !== 'formwire/node'));
    expect(
      typeErrors([write(`page.${extension}`, forBrowsers)], { module, moduleResolution }),
    ).toBe('');

    const forNode = `${imports(['formwire', 'formwire/node', 'formwire/multipart', 'formwire/http', 'formwire/schema'])}
      import { createServer } from 'node:http';
      import { readForm } from 'formwire/node';
      createServer(async (request) => (await readForm(request)).json());`;
    const node = { lib: ['es2022'], types: ['node'], typeRoots: [resolve('node_modules/@types')] };
    expect(
      typeErrors([write(`server.${extension}`, forNode)], { module, moduleResolution, ...node }),
    ).toBe('');
  });
});
