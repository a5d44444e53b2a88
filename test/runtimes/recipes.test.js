// The recipes of docs/receiving.md, as they are printed, against the real frameworks.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { typeErrors } from '../support/typescript.js';
import { launch, nodeProgram } from './runtimes.js';

/** What starts each recipe's `app`, and adds a route that passes the framework's own wrapper. */
const STARTERS = {
  express: `const server = app.listen(0, host, () => announce(server.address()));`,
  fastify: `app.get('/wrapper', (request) => misuse(request));
    await app.listen({ host, port: 0 });
    announce(app.server.address());`,
  koa: `app.use(async (ctx) => { ctx.body = await misuse(ctx); });
    const server = app.listen(0, host, () => announce(server.address()));`,
  hono: `app.get('/wrapper', async (c) => c.text(await misuse(c.req)));
    (await import('@hono/node-server')).serve({ fetch: app.fetch, hostname: host, port: 0 }, announce);`,
};
const ADVICE = { fastify: 'request.raw', koa: 'ctx.req', hono: 'c.req.raw' };

const PRELUDE = `const host = '127.0.0.1';
  const announce = ({ port }) => console.log(JSON.stringify({ port }));
  const misuse = (wrapper) => readForm(wrapper).catch(String);`;

const samples = [...readFileSync('docs/receiving.md', 'utf8').matchAll(/^```ts\n(.*?)^```/gms)];
const built = join(import.meta.dirname, 'node_modules/formwire-recipes');
mkdirSync(built, { recursive: true });
afterAll(() => rmSync(built, { recursive: true }));

describe.each(Object.keys(STARTERS))('%s', (name) => {
  const [, code] = samples.find(([, sample]) => sample.includes(`from '${name}'`));
  let folder;
  let app;
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'formwire-recipe-'));
    const script = join(built, `${name}.mjs`);
    const recipe = transformSync(code, { loader: 'ts', target: 'node22' }).code;
    writeFileSync(script, [recipe, PRELUDE, STARTERS[name]].join('\n'));
    app = await launch(nodeProgram(22), [script], folder);
  });
  afterAll(async () => {
    await app?.stop();
    rmSync(folder, { recursive: true });
  });

  const post = (body, headers) => fetch(`${app.url}/profile`, { method: 'POST', body, headers });
  function upload(files) {
    const body = new FormData();
    body.append('user[name]', 'Ada');
    for (let at = 0; at < files; at++) body.append('photo', new Blob([Buffer.alloc(20_000)]));
    return body;
  }

  test("compiles against the framework's types", () => {
    const file = join(built, `${name}.ts`);
    writeFileSync(file, code);
    expect(typeErrors([file], { types: ['node'], skipLibCheck: true })).toBe('');
  });

  test('reads each type of body, and leaves no file', async () => {
    for (const response of [
      await post(upload(1)),
      await post(new URLSearchParams('user[name]=Ada&photo=')),
      await post('{"user":{},"photo":null}', { 'content-type': 'application/json' }),
    ]) {
      expect(await response.json()).toEqual({ received: ['user', 'photo'] });
    }
    await vi.waitFor(() => expect(readdirSync(folder)).toEqual([]));
  });

  test('answers a refusal with its status, and leaves no file', async () => {
    const responses = [
      await post(upload(150)),
      await post(new URLSearchParams('a=1&a[b]=2')),
      await post('text'),
    ];
    expect(responses.map(({ status }) => status)).toEqual([413, 400, 415]);
    expect(readdirSync(folder)).toEqual([]);
  });

  if (name in ADVICE) {
    test('its wrapper as the source is told what to pass', async () => {
      const message = await (await fetch(`${app.url}/wrapper`)).text();
      expect(message).toMatch(/^TypeError/);
      expect(message).toContain(`${ADVICE[name]} in`);
    });
  }
});
