import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { routes } from '../support/routes.js';
import { listen } from '../support/server.js';
import { CONTRACT } from './contract.js';
import { RUNTIMES } from './runtimes.js';

const server = await listen(routes);
afterAll(server.close);

describe.each(RUNTIMES)('$name', ({ start, groups }) => {
  let folder;
  let app;
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'formwire-runtime-'));
    app = await start(folder);
  });
  afterAll(async () => {
    await app?.stop();
    rmSync(folder, { recursive: true });
  });

  const checks = ['everywhere', ...groups].flatMap((group) =>
    Object.keys(CONTRACT[group]).map((name) => [name, group]),
  );
  test.each(checks)('%s', async (name, group) => {
    const query = new URLSearchParams({ group, name, server: server.url });
    expect(await (await fetch(`${app.url}/check?${query}`)).text()).toBe('passed');
  });

  test('its own server receives an upload, refuses a large one, and keeps no file', async () => {
    async function send(content) {
      const body = new FormData();
      body.append('user[name]', 'Zoë');
      body.append('doc', new File([content], 'é.txt'));
      const response = await fetch(`${app.url}/receive`, { method: 'POST', body });
      return [response.status, await response.text()];
    }
    const content = 'line\r\n--'.repeat(300_000);
    const [status, text] = await send(content);
    expect(status, text.slice(0, 999)).toBe(200);
    expect(text === JSON.stringify({ user: { name: 'Zoë' }, doc: `é.txt: ${content}` })).toBe(true);
    expect(await send(content + content)).toEqual([413, expect.stringContaining('fileSize limit')]);
    expect(readdirSync(folder).filter((name) => name.startsWith('formwire-'))).toEqual([]);
  });
});
