import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import Syphon from 'formwire/compat/backbone-syphon';
import { JSDOM } from 'jsdom';
import { describe, expect, onTestFinished, test } from 'vitest';
import { typeErrors } from '../support/typescript.js';

const require = createRequire(import.meta.url);

function pageWith(...scripts) {
  const { window } = new JSDOM('<form><input id=x name=a[b] value=1></form>', {
    runScripts: 'outside-only',
  });
  for (const script of scripts) window.eval(readFileSync(script, 'utf8'));
  return window;
}

const BACKBONE = ['jquery', 'underscore/underscore-umd.js', 'backbone'].map((name) =>
  require.resolve(name),
);

describe.each(['dist/backbone-syphon.umd.js', 'dist/backbone-syphon.umd.min.js'])('%s', (build) => {
  test('sets Backbone.Syphon, whose hooks get jQuery objects', () => {
    const page = pageWith(...BACKBONE, build);
    const result = page.eval(`
      jQuery.noConflict(true);
      const view = new Backbone.View({ el: 'form' });
      Backbone.Syphon.deserialize(view, { a: { b: 2 } });
      Backbone.Syphon.KeyExtractors.registerDefault(($el) => $el.closest('input').attr('id'));
      JSON.stringify([view, view.el].map((source) => Backbone.Syphon.serialize(source)));
    `);
    expect(JSON.parse(result)).toEqual([{ x: '2' }, { x: '2' }]);
  });

  test('noConflict gives the name back', () => {
    const { Backbone } = pageWith(...BACKBONE, require.resolve('backbone.syphon'), build);
    const ours = Backbone.Syphon;
    expect(ours.noConflict()).toBe(ours);
    expect(Backbone.Syphon).not.toBe(ours);
    expect(Backbone.Syphon.VERSION).toBe('0.8.0');
  });
});

test.each([
  ['import', Syphon],
  ['require', require('formwire/compat/backbone-syphon')],
])("%s gives the object itself, which finds the jQuery of a form's window", (_, loaded) => {
  const inputReaders = new loaded.InputReaderSet();
  inputReaders.registerDefault(($el) => $el.closest('form').length);
  const { document, Backbone } = pageWith(...BACKBONE);
  expect(loaded.serialize(document.forms[0], { inputReaders })).toEqual({ a: { b: 1 } });
  expect([globalThis.Backbone, Backbone.Syphon]).toEqual([undefined, undefined]);
});

test('in a bundle with no global, the line from the manual gives hooks their jQuery', () => {
  const page = pageWith(...BACKBONE);
  const Backbone = page.Backbone.noConflict();
  page.jQuery.noConflict(true);
  const inputReaders = new Syphon.InputReaderSet();
  inputReaders.registerDefault(($el) => $el.closest('form').length);
  const read = () => Syphon.serialize(page.document.forms[0], { inputReaders });
  expect(read).toThrow('set globalThis.Backbone');
  onTestFinished(() => delete globalThis.Backbone);
  globalThis.Backbone = Backbone;
  expect(read()).toEqual({ a: { b: 1 } });
});

test('right calls compile, and wrong ones do not', () => {
  expect(typeErrors(['test/compat/syphon-usage.ts'], { skipLibCheck: true })).toBe('');
});
