import { expect, test } from 'vitest';

test.each([
  ['connect', ['connect']],
  ['guard', ['guard']],
  ['auto', ['configure', 'connectionOf']],
])('importing formwire/%s on a server does nothing', async (entry, names) => {
  const globals = Object.getOwnPropertyNames(globalThis);
  expect(Object.keys(await import(`../../src/${entry}/index.ts`)).sort()).toEqual(names);
  expect(Object.getOwnPropertyNames(globalThis)).toEqual(globals);
});

test('configure takes options on a server, and refuses anything else', async () => {
  const { configure } = await import('../../src/auto/index.ts');
  expect(configure({ draft: true })).toBeUndefined();
  expect(() => configure('draft')).toThrow(/options, or a function of the form/);
});
