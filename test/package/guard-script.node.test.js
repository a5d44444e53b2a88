import { readFileSync } from 'node:fs';
import { JSDOM, VirtualConsole } from 'jsdom';
import { expect, test } from 'vitest';

async function pageWith(script) {
  const warnings = [];
  const virtualConsole = new VirtualConsole().on('warn', (message) => warnings.push(message));
  const { window } = new JSDOM(
    `<form data-formwire="guard live"></form><form data-formwire=draft></form>
    <script>${readFileSync(`dist/${script}`, 'utf8')}</script><script>Formwire.configure({ wran: false })</script>`,
    { url: 'http://localhost/', runScripts: 'dangerously', virtualConsole },
  );
  await new Promise((resolve) => window.addEventListener('load', resolve));
  const guards = [...window.document.forms].map(window.Formwire.connectionOf);
  return { names: Object.keys(window.Formwire).sort(), guards, warnings };
}

test.each([
  ['formwire-guard.umd.min.js', []],
  [
    'formwire-guard.umd.js',
    [/no option "wran".*"warn"/, /"live" beside "guard"/, /knows only data-formwire="guard"/],
  ],
])('%s guards the forms that ask for it', async (script, expected) => {
  const { names, guards, warnings } = await pageWith(script);
  expect(names).toEqual(['configure', 'connectionOf', 'forDjangoAdmin', 'guard']);
  expect(guards.map((each) => each?.state.status)).toEqual(['idle', undefined]);
  expect(warnings).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
});
