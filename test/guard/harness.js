// Real servers, and a user in Chromium, for the built script.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, onTestFinished } from 'vitest';
import { launchChromium } from '../support/chromium.js';

export const pathOf = (file) => fileURLToPath(new URL(file, import.meta.url));

/** Each with its Python, and the least version that it may have. */
export const DJANGOS = [
  ["Debian's Django", '/usr/bin/python3', 3],
  ['the current Django', pathOf('../../node_modules/.cache/django/bin/python'), 5],
];

const PATIENCE_MS = 15_000;
const browser = await launchChromium();
afterAll(() => browser.close());

/** Starts a server that prints its address. */
export async function start(command, ...args) {
  const child = spawn(command, args, { cwd: pathOf('.'), stdio: ['ignore', 'pipe', 'inherit'] });
  const ended = once(child, 'exit').then(() => []);
  const [url] = await Promise.race([once(createInterface(child.stdout), 'line'), ended]);
  expect(url, `${command} has ended`).toBeDefined();
  const get = async (path) => (await fetch(`${url}${path}`)).json();
  return { url, get, stop: () => child.kill() };
}

/** A page in a context of its own, in which an error fails the test. It says yes to each question, and lists them. */
export async function newUser() {
  const context = await browser.newContext();
  const errors = [];
  context.on('weberror', (error) => errors.push(error.error().stack));
  onTestFinished(async () => {
    await context.close();
    expect(errors).toEqual([]);
  });
  const page = await context.newPage();
  page.setDefaultTimeout(PATIENCE_MS);
  page.asked = [];
  page.on('dialog', (dialog) => (page.asked.push(dialog.type()), dialog.accept()));
  page.until = (source) =>
    expect.poll(() => page.evaluate(source).catch(String), { timeout: PATIENCE_MS });
  /** Waits for a step that loads another document. */
  page.loading = (step) => Promise.all([page.waitForEvent('load'), step()]);
  /** Waits until the form has opened its draft, and its state and the count of drafts are as expected. */
  page.hasState = (expected) =>
    page
      .until(async () => {
        const form = document.querySelector('[data-formwire]');
        const guard = form && window.Formwire.connectionOf(form);
        await guard?.ready;
        await new Promise((resolve) => setTimeout(resolve, 200));
        const keys = Object.keys(localStorage).filter((key) => key.startsWith('formwire'));
        return { ...guard?.state, stored: keys.length };
      })
      .toMatchObject(expected);
  page.retype = async (selector, text) => {
    await page.click(selector, { clickCount: 3 });
    await page.keyboard.type(text);
  };
  return page;
}

const SETTLED = { conflicts: [], unrestored: [] };
export const CLEAN = { ...SETTLED, dirty: false, draft: 'none', stored: 0 };
export const RESTORED = { ...SETTLED, dirty: true, draft: 'restored', stored: 1 };
export const REFUSED = { ...SETTLED, dirty: true, draft: 'none', stored: 1 };
export const OFFERED = { ...SETTLED, dirty: false, draft: 'offered', stored: 1 };
