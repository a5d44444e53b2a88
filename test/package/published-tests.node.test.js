// Runs the peers' own published test files, unchanged, against our CommonJS build in jsdom.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { JSDOM, VirtualConsole } from 'jsdom';
import { describe, expect, test } from 'vitest';

const require = createRequire(import.meta.url);
const { window } = new JSDOM('', { virtualConsole: new VirtualConsole() });
const domify = (html) => require('domify')(html, window.document);

describe.each([
  ['form-serialize', 'test/index.js'],
  ['form-serialize-improved', 'index.test.js'],
])('%s', (peer, file) => {
  const ours = require(`formwire/compat/${peer}`);
  const modules = { '../': ours, './index': ours, domify, assert: require('node:assert') };
  const scope = {
    require: (id) => modules[id],
    test,
    expect,
    document: window.document,
    FormData: window.FormData,
  };
  const source = readFileSync(require.resolve(`${peer}/${file}`), 'utf8');
  new Function(...Object.keys(scope), source)(...Object.values(scope));
});
