import { afterAll, beforeAll, expect, test } from 'vitest';
import { startExamples } from './start.js';

let origin, stop;
beforeAll(async () => void ({ origin, stop } = await startExamples()));
afterAll(() => stop());

test('the server gives out only the examples, the build and zod', async () => {
  for (const path of [
    'package.json',
    'dist/%2e%2e/package.json',
    'dist/..%2fpackage.json',
    'node_modules/vitest/package.json',
  ]) {
    expect((await fetch(origin + path)).status).toBe(404);
  }
});

test("the invoice's server refuses by the page's schema", async () => {
  const invoice = await (await fetch(`${origin}api/invoice`)).json();
  const response = await fetch(`${origin}api/invoice`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ ...invoice, lines: [{ item: ' ', qty: 1, price: 1 }] }),
  });
  expect([response.status, await response.json()]).toEqual([
    422,
    { issues: [{ message: 'Name the item.', path: ['lines', 0, 'item'] }] },
  ]);
});
