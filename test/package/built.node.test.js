import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import * as formwire from 'formwire';
import { JSDOM } from 'jsdom';
import { expect, test } from 'vitest';
import { thrownBy } from '../support/errors.js';

const require = createRequire(import.meta.url);

const HTML = `<form><input name=elements value=e><input name=a[n] type=number value=1><input name=ok type=checkbox>
  <select name=s multiple><option selected>x<option>y</select><input name=t dirname=dir dir=rtl><input name=f type=file>
  <fieldset disabled><input name=no></fieldset><button name=go value=1></button></form>`;

function fromScriptTag(window, file) {
  window.eval(readFileSync(`dist/${file}`, 'utf8'));
  return window.Formwire;
}

test.each([
  ['ESM', () => formwire],
  ['CommonJS', () => require('formwire')],
  ['UMD', (window) => fromScriptTag(window, 'formwire.umd.js')],
  ['minified UMD', (window) => fromScriptTag(window, 'formwire.umd.min.js')],
])('%s works in jsdom, with no DOM globals', (_, load) => {
  const { window } = new JSDOM(HTML, { runScripts: 'outside-only' });
  const { serialize, deserialize } = load(window);
  const [form] = window.document.forms;
  form.addEventListener('formdata', ({ formData }) => formData.append('z', '9'));
  expect(serialize(form, { submitter: form.lastChild })).toBe(
    'elements=e&a%5Bn%5D=1&s=x&t=&dir=rtl&f=&go=1&z=9',
  );
  expect(serialize(form, { format: 'formdata' })).toBeInstanceOf(window.FormData);

  const data = { elements: '', a: { n: 2 }, ok: true, s: ['y'], t: 'x', f: null };
  expect(deserialize(form, data, { events: true })).toMatchObject({ unplaced: [], rejected: [] });
  expect(serialize(form, { hash: true, typed: true, exclude: ['z', 'dir'] })).toEqual(data);
});

test('FormwireError is one class across builds, and can be extended', () => {
  class Mine extends formwire.FormwireError {}
  const error = thrownBy(() => require('formwire').toObject('__proto__=1'));
  expect([
    error instanceof formwire.FormwireError,
    error instanceof Mine,
    new Mine('http', '') instanceof Mine,
  ]).toEqual([true, false, true]);
  expect(new Error('') instanceof formwire.FormwireError).toBe(false);
});

async function bundle(contents) {
  const options = {
    bundle: true,
    write: false,
    format: 'esm',
    logLevel: 'silent',
    treeShaking: true,
  };
  return (await build({ stdin: { contents, resolveDir: '.' }, ...options })).outputFiles[0].text;
}

test('a bundler keeps the three self-installing entries, and no other', async () => {
  for (const entry of Object.keys(require('formwire/package.json').exports).filter(
    (key) => !/node|package|dist/.test(key),
  )) {
    const kept = (await bundle(`import 'formwire${entry.slice(1)}'`)) !== '';
    expect(kept, entry).toBe(['./auto', './polyfill', './polyfill/lite'].includes(entry));
  }
});

test('a browser bundle has nothing that only a server needs', async () => {
  const code = await bundle("export { submit } from 'formwire/submit'");
  expect(code).toContain('function request(');
  expect(code).not.toMatch(/FormDataEncoder|function followRedirects/);
});

test.each([
  ['serialize', /form\/write\/|flatten|to-object|Refusal|stateFor|choiceFinder/],
  ['toObject', /dist\/form\/|flatten|encodeURIComponent/],
  ['diff', /dist\/form\/|name-tree|parseName/],
])('importing %s brings in nothing like %s', async (name, unused) => {
  const code = await bundle(`export { ${name} } from 'formwire'`);
  expect(code).toContain(`function ${name}(`);
  expect(code).not.toMatch(unused);
});
