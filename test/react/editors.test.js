// One order editor, written with formwire and with react-hook-form.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { Order } from '../../examples/react/schema.js';
import { firstLoadOf, splitBundle } from '../support/split-bundle.js';
import { here, open, VERSIONS } from './app.js';

const FILES = {
  formwire: `${here}../../examples/react/editor.jsx`,
  'react-hook-form': `${here}hook-form-editor.jsx`,
};

async function openEditor(name, react) {
  let lastId = 10;
  const server = {
    saves: [],
    order: {
      id: '7',
      customer: 'Ada',
      lines: [
        { id: '1', item: 'Tea', qty: 1, extras: [{ id: '4', name: 'Loose' }] },
        { id: '2', item: 'Milk', qty: 2, extras: [] },
        { id: '3', item: 'Cake', qty: 3, extras: [{ id: '5', name: 'Sliced' }] },
      ],
    },
  };
  async function api({ method }, body) {
    if (method === 'GET') return { json: server.order };
    const order = Order.parse(await body());
    server.saves.push(structuredClone(order));
    const at = order.lines.findIndex(({ qty }) => qty > 50);
    if (at >= 0)
      return {
        status: 422,
        json: { issues: [{ path: ['lines', at, 'qty'], message: 'Too many.' }] },
      };
    for (const row of order.lines.flatMap((line) => [line, ...line.extras]))
      row.id ||= `${++lastId}`;
    return { json: (server.order = { ...order, id: '7' }) };
  }
  const page = await open(
    `import { StrictMode } from 'react';
    import { createRoot } from 'react-dom/client';
    import { OrderEditor } from ${JSON.stringify(FILES[name])};
    const save = (order) => fetch('/api/order', { method: 'PUT', body: JSON.stringify(order) });
    fetch('/api/order').then((response) => response.json()).then((record) =>
      createRoot(app).render(<StrictMode><OrderEditor record={record} save={save} /></StrictMode>));`,
    { api, react },
  );
  const texts = () =>
    page.until(`[...document.querySelectorAll('label input')].map(({ value }) => value).join()`);
  await texts().toBe('Ada,Tea,1,Loose,Milk,2,Cake,3,Sliced');
  const label = (text, at = 0) => page.getByLabel(text, { exact: true }).nth(at);
  const isSaved = () => page.getByText('Saved', { exact: true }).waitFor();
  const lines = () =>
    expect.poll(
      () =>
        server.order.lines.map(({ id, item, extras }) =>
          [id, item, ...extras.map((each) => `${each.id} ${each.name}`)].join(' '),
        ),
      { timeout: 15_000 },
    );
  return { page, server, texts, label, isSaved, lines };
}

describe.each([
  ['formwire', 18],
  ['formwire', 19],
  ['react-hook-form', 19],
])('the editor with %s, in React %i', (name, react) => {
  test('saves rows by itself, and keeps their new ids', async () => {
    const { page, texts, label, isSaved, lines } = await openEditor(name, react);
    await page.press('Remove line');
    await texts().toBe('Ada,Milk,2,Cake,3,Sliced');
    await page.press('Move up', 1);
    await page.press('Add line');
    await label('Item', 2).fill('Jam');
    await page.press('Add extra', 2);
    await label('Extra', 1).fill('Plum');
    await lines().toEqual(['3 Cake 5 Sliced', '2 Milk', '11 Jam 12 Plum']);
    await isSaved();
    await label('Extra', 1).fill('Pear');
    await lines().toEqual(['3 Cake 5 Sliced', '2 Milk', '11 Jam 12 Pear']);
  });

  test("shows live errors and the server's, and warns of what is unsaved", async () => {
    const { page, server, label, isSaved } = await openEditor(name, react);
    await label('Item', 1).fill('');
    await page.keyboard.press('Tab');
    await page.getByText('Name the item.').waitFor();
    await label('Item', 1).fill('Cream');
    await label('Quantity', 1).fill('51');
    await page.getByText('Too many.').waitFor();
    expect(server.saves).toHaveLength(1);
    page.agrees = false;
    await page.evaluate('location.assign("/away")');
    await expect.poll(() => page.asked).toEqual(['beforeunload']);
    await label('Quantity', 1).fill('50');
    await page.press('Save');
    await isSaved();
    expect(server.order.lines[1]).toEqual({ id: '2', item: 'Cream', qty: 50, extras: [] });
  });
});

test.each(VERSIONS)('in React %i each row keeps its id through a restored draft', async (react) => {
  const { page, server, texts, label, lines } = await openEditor('formwire', react);
  await label('Customer').fill('');
  await page.press('Remove line');
  await texts().toBe(',Milk,2,Cake,3,Sliced');
  await page.press('Add extra', 1);
  await label('Extra', 1).fill('Iced');
  await page.press('Move up', 1);
  await page.reload();
  await texts().toBe(',Cake,3,Sliced,Iced,Milk,2');
  await page.getByRole('button', { name: /Discard/ }).waitFor();
  expect(server.saves).toEqual([]);
  await label('Customer').fill('Bo');
  await lines().toEqual(['3 Cake 5 Sliced 11 Iced', '2 Milk']);
});

test('ours has fewer lines, and the manual has the figures', async () => {
  const manual = readFileSync(`${here}../../docs/react.md`, 'utf8');
  const counts = [];
  for (const [name, file] of Object.entries(FILES)) {
    const count = readFileSync(file, 'utf8').split('\n').filter(Boolean).length;
    const files = await splitBundle(`export * from ${JSON.stringify(file)}`, {
      minify: true,
      jsx: 'automatic',
      external: ['react', 'zod'],
    });
    const bytes = firstLoadOf(files).reduce(
      (sum, path) => sum + gzipSync(files.get(path), { level: 9 }).length,
      0,
    );
    const [, lines, kB] =
      new RegExp(`\\| ${name}\\b.*?\\| +(\\d+) +\\| +(\\d+) kB`).exec(manual) ?? [];
    expect([name, count, bytes]).toEqual([name, +lines, expect.closeTo(kB * 1000, -3.3)]);
    counts.push(count);
  }
  expect(counts[0]).toBeLessThan(counts[1]);
});
