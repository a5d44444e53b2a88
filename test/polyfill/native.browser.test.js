import { expect, test } from 'vitest';

test('a browser with its own support keeps its FormData', async () => {
  const Native = FormData;
  await import('../../src/polyfill/index.ts');
  expect(FormData).toBe(Native);
});
