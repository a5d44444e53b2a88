// A framework's usual view, which answers with HTML, works unchanged but for `data-error-for`.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../support/chromium.js';

const cwd = fileURLToPath(new URL('.', import.meta.url));
const contents = `
  import { connect } from '../../src/connect/index.ts';
  import { enhance } from '../../src/submit/index.ts';
  Object.assign(window, { connect, enhance, form: document.forms[0] });`;
const { outputFiles } = await build({
  stdin: { contents, resolveDir: cwd },
  bundle: true,
  write: false,
});
const browser = await launchChromium();
afterAll(() => browser.close());

const TITLE = '[name*=title]';
const TOKEN = "form.querySelector('[name*=token]').value";

describe.each([
  ['Rails', 'ruby', ['-Eutf-8', 'rails_views.rb'], 422],
  ['Django', '/usr/bin/python3', ['-B', 'django_views.py'], 200],
])('%s', (_, command, args, refusalStatus) => {
  let server, url;
  beforeAll(async () => {
    server = spawn(command, args, { cwd, stdio: ['ignore', 'pipe', 'inherit'] });
    const ended = once(server, 'exit').then(() => []);
    [url] = await Promise.race([once(createInterface(server.stdout), 'line'), ended]);
    expect(url, `${args.at(-1)} has ended`).toBeDefined();
  });
  afterAll(() => server.kill());

  async function visit(script) {
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    const posts = [];
    page.on('response', (response) => {
      const request = response.request();
      if (request.method() === 'POST') posts.push([response.status(), request.postData()]);
    });
    async function logIn() {
      await page.goto(`${url}/enter`);
      await page.addScriptTag({ content: outputFiles[0].text });
      await page.evaluate(`var wired = ${script}; wired.ready?.then(() => {})`);
    }
    await logIn();
    async function save(title) {
      await page.fill(TITLE, title);
      await page.getByRole('button').click();
    }
    const poll = (source) => expect.poll(() => page.evaluate(source), { timeout: 10_000 });
    return { page, posts, logIn, save, poll };
  }

  test.each([
    ['enhance(form)', 'First', 0],
    ['connect(form, { draft: true })', 'Second', 1],
  ])(
    '%s: a refusal, a second try with the fresh token, and a redirect',
    async (script, title, drafts) => {
      const { page, posts, save, poll } = await visit(script);
      const first = await page.evaluate(TOKEN);
      await save('Hi');
      await poll(
        "[form.dataset.state, form.querySelector('[data-error-for*=title]').textContent, document.activeElement.value, localStorage.length]",
      ).toEqual(['invalid', 'Too short', 'Hi', drafts]);
      const fresh = await page.evaluate(TOKEN);
      expect(fresh).not.toBe(first);

      await save(title);
      await page.waitForURL('**/posts');
      expect(
        (await page.innerText('body')).split(',').filter((each) => each === title),
      ).toHaveLength(1);
      expect(
        posts.map(([status, body]) => [
          status,
          [...new URLSearchParams(body).values()].includes(fresh),
        ]),
      ).toEqual([
        [refusalStatus, false],
        [expect.toBeOneOf([302, 303]), true],
      ]);
      await poll('localStorage.length').toBe(0);
    },
  );

  test.each(['enhance(form)', "connect(form, { onSuccess: () => form.replaceWith('Saved') })"])(
    '%s: an expired login leads to the login page',
    async (script) => {
      const { page, posts, save } = await visit(script);
      await page.evaluate("fetch('/expire').then(() => {})");
      await save('Unsaved');
      await page.waitForURL(/\/login/);
      expect(posts).toHaveLength(1);
    },
  );

  test('connect: after an expired login the draft is offered, and can be saved', async () => {
    const { page, logIn, save, poll } = await visit('connect(form, { draft: true })');
    await page.evaluate("fetch('/expire').then(() => {})");
    await save('Third');
    await page.waitForURL(/\/login/);
    await logIn();
    await poll('wired.state.draft').toBe('offered');
    await page.evaluate('wired.restoreDraft().then(() => {})');
    await page.getByRole('button').click();
    await page.waitForURL('**/posts');
    expect((await page.innerText('body')).match(/Third/g)).toHaveLength(1);
    await poll('localStorage.length').toBe(0);
  });
});
