// The warnings as users get them: through Vite, Node's conditions and the script tags.
import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import * as vite from 'vite';
import { launchChromium } from '../support/chromium.js';

const FORMS = `<!doctype html><form id=own method=post><input name=email><p data-error-for=emial></p>
  <fieldset data-rows=lines data-rows-max=one><button type=button data-row-add>Add</button></fieldset></form>
  <form id=auto method=post data-formwire="warn drfat"><input name=a><input type=file name=cv></form>
  <form method=post data-formwire=json><input type=file name=photo></form><form data-formwir></form>`;

const WARNINGS = {
  core: ['serialize has no option "formt". Did you mean "format"?'],
  marks: [
    'data-rows-max="one" is no count of rows. Write a whole number, such as data-rows-max="1".',
    'There is no mark data-row-add. Did you mean data-rows-add?',
  ],
  enhance: [
    'enhance has no option "onSucess". Did you mean "onSuccess"?',
    'data-error-for="emial" fits no field. Did you mean "email"?',
  ],
  auto: [
    'configure has no option "shema". Did you mean "schema"?',
    'data-formwire="warn drfat" has the unknown word "drfat". Did you mean "draft"?',
    'There is no mark data-formwir. Did you mean data-formwire?',
    `The file input "cv" will send only its file's name. Give the form method="post" and enctype="multipart/form-data".`,
  ],
};
const CALLS = {
  core: `serialize(own, { formt: 'object' });`,
  enhance: `enhance(own, { onSucess() {} });`,
  auto: `configure({ ...forRails, shema: {} }); connectionOf(auto).state.dirty;`,
};

const app = mkdtempSync(join(tmpdir(), 'formwire-vite-'));
let browser;

beforeAll(async () => {
  for (const name of ['package.json', 'dist']) {
    cpSync(name, join(app, 'node_modules/formwire', name), { recursive: true });
  }
  writeFileSync(join(app, 'package.json'), '{ "type": "module" }');
  writeFileSync(join(app, 'index.html'), `${FORMS}<script type=module src=/main.js></script>`);
  writeFileSync(
    join(app, 'main.js'),
    `import { serialize } from 'formwire';
    import { configure, connectionOf } from 'formwire/auto';
    import { forRails } from 'formwire/presets';
    import { enhance } from 'formwire/submit';
    ${Object.values(CALLS).join('\n')}
    Object.assign(window, { connectionOf, hasRun: true });`,
  );
  browser = await launchChromium();
});
afterAll(async () => {
  await browser.close();
  rmSync(app, { recursive: true });
});

/** What a page warns of while `visit` runs. */
async function warningsOf(visit) {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  await page.addInitScript('window.warnings = []; console.warn = (text) => warnings.push(text);');
  await visit(page);
  return (await page.evaluate('warnings')).map((text) => text.replace(/^formwire: /, '')).sort();
}

function warningsAt(server) {
  onTestFinished(() => server.close());
  return warningsOf(async (page) => {
    await page.goto(server.resolvedUrls.local[0]);
    await page.waitForFunction('window.hasRun');
    await page.fill('[name=a]', 'edited');
    await page.waitForFunction('connectionOf(auto).state.dirty');
  });
}

const loopback = { host: '127.0.0.1', port: 0 };
const config = {
  root: app,
  configFile: false,
  logLevel: 'error',
  server: loopback,
  preview: loopback,
};

/** Vite takes the condition from NODE_ENV, which the test runner has set. */
function setNodeEnv(value) {
  vi.stubEnv('NODE_ENV', value);
  onTestFinished(() => vi.unstubAllEnvs());
}

test('Vite’s development server warns of each mistake once', async () => {
  setNodeEnv('development');
  const server = await (await vite.createServer(config)).listen();
  expect(await warningsAt(server)).toEqual(Object.values(WARNINGS).flat().sort());
});

test.each([
  ['development', Object.values(WARNINGS).flat().sort()],
  ['production', []],
])('a Vite build for %s has the warnings or none of their code', async (mode, warnings) => {
  setNodeEnv(mode);
  const { output } = await vite.build({ ...config, mode });
  const modules = output.flatMap(({ moduleIds = [] }) => moduleIds);
  expect(modules.some((id) => id.includes('dist/development/'))).toBe(mode === 'development');
  expect(await warningsAt(await vite.preview(config))).toEqual(warnings);
});

test.each([
  ['formwire', CALLS.core, ['core', 'marks']],
  ['formwire-submit', CALLS.enhance, ['enhance', 'marks']],
  ['formwire-all', CALLS.core + CALLS.enhance, ['core', 'enhance', 'marks']],
  ['formwire-auto', CALLS.auto, ['auto']],
])('the script %s warns, unless it is minified', async (script, calls, expected) => {
  const run = (file) =>
    warningsOf(async (page) => {
      await page.goto('about:blank');
      await page.setContent(FORMS);
      await page.addScriptTag({ path: `dist/${file}` });
      await page.evaluate(`Object.assign(window, Formwire); ${calls} undefined`);
    });
  expect(await run(`${script}.umd.js`)).toEqual(expected.flatMap((key) => WARNINGS[key]).sort());
  expect(await run(`${script}.umd.min.js`)).toEqual([]);
  expect(readFileSync(`dist/${script}.umd.min.js`, 'utf8')).not.toContain('Did you mean');
});

test.each([
  ['mjs', 'await import'],
  ['cjs', 'require'],
])('Node warns from .%s, under the condition alone', async (extension, load) => {
  const script = join(app, `server.${extension}`);
  writeFileSync(
    script,
    `(${load}('formwire/auto')).configure({});
    const body = new Response(new URLSearchParams('a=1'));
    (${load}('formwire/node')).readForm(body, { limits: { filesize: 1 } }).catch(() => {});`,
  );
  const run = async (...flags) =>
    (await promisify(execFile)(process.execPath, [...flags, script])).stderr;
  expect(await run('--conditions=development')).toBe(
    'formwire: readForm has no option "limits.filesize". Did you mean "fileSize"?\n',
  );
  expect(await run()).toBe('');
});

test.each([
  ["export { toObject } from 'formwire'", /function toObject\(/, /dist\/form\/|checks\/marks/],
  ["export { serialize } from 'formwire'", /function checkMarks\(/, /form\/write\/|checks\/slots/],
  ["import 'formwire/auto'", /function checkSlots\(/, /dist\/(schema|presets\/servers)\//],
  ["import 'formwire/state'", /^$/, /function/],
])('in development, %s bundles only what it needs', async (contents, used, unused) => {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: '.' },
    conditions: ['development'],
    bundle: true,
    write: false,
    format: 'esm',
    logLevel: 'silent',
  });
  expect(outputFiles[0].text).toMatch(used);
  expect(outputFiles[0].text).not.toMatch(unused);
});
