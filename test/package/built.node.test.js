import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { JSDOM } from 'jsdom';
import { expect, test } from 'vitest';
import * as formwire from '../../dist/index.js';
import { thrownBy } from '../support/errors.js';
import { firstLoadOf, splitBundle } from '../support/split-bundle.js';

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
  ['CommonJS', () => require('../../dist/index.cjs')],
  ['CommonJS for development', () => require('../../dist/development/index.cjs')],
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

test('CommonJS loads the writing code only once it is needed', async () => {
  const writer = require.resolve('../../dist/state/writer.cjs');
  const { connect } = require('formwire/connect');
  const { window } = new JSDOM('<form><input name=a value=1></form>');
  const [form] = window.document.forms;
  const connection = connect(form);
  await connection.ready;
  expect(writer in require.cache).toBe(false);
  form.elements.a.value = '2';
  await connection.revert();
  connection.stop();
  expect(form.elements.a.value).toBe('1');
  expect(writer in require.cache).toBe(true);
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

test('a bundler keeps the four self-installing entries, and no other', async () => {
  for (const entry of Object.keys(require('formwire/package.json').exports).filter(
    (key) => !/node|package|dist/.test(key),
  )) {
    const kept = (await bundle(`import 'formwire${entry.slice(1)}'`)) !== '';
    expect(kept, entry).toBe(
      ['./auto', './guard', './polyfill', './polyfill/lite'].includes(entry),
    );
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
  ['formSchema', /dist\/form\//, '/schema'],
  ['enhance', /dist\/(state|rows|connect|widgets)\//, '/submit'],
  ['connect', /dist\/(schema|presets|widgets|development)\//, '/connect'],
])('importing %s brings in nothing like %s', async (name, unused, entry = '') => {
  const code = await bundle(`export { ${name} } from 'formwire${entry}'`);
  expect(code).toContain(`function ${name}(`);
  expect(code).not.toMatch(unused);
});

test.each([
  ['track', 'state'],
  ['persist', 'state'],
  ['connect', 'connect'],
])('the first load of %s has no writing code, and a later chunk does', async (name, entry) => {
  const files = await splitBundle(`export { ${name} } from 'formwire/${entry}'`);
  const writing = [...files.keys()].filter((path) => files.get(path).includes('function fill('));
  expect(writing).toHaveLength(1);
  expect(firstLoadOf(files)).not.toContain(writing[0]);
});
