// A page in jsdom as the global one, as React needs it, on a clock that the test moves.
import { JSDOM } from 'jsdom';
import { onTestFinished, vi } from 'vitest';
import { loadWriter } from '../../src/state/writing/load-writer.ts';
import { fakeClock } from './fake-clock.js';

export async function openPage(html = '') {
  // An `import()` takes real time.
  await Promise.all([loadWriter(), import('../../src/state/notice.ts')]);
  const { window } = new JSDOM(html, { url: 'http://localhost/orders' });
  const { document } = window;
  await new Promise((resolve) => window.addEventListener('load', resolve));
  const clock = fakeClock();
  for (const [name, value] of Object.entries({ window, document })) vi.stubGlobal(name, value);
  onTestFinished(() => (clock.restore(), window.close()));

  const field = (name) => document.getElementsByName(name)[0];
  function type(name, text) {
    const input = field(name);
    input.focus();
    Reflect.set(window.HTMLInputElement.prototype, 'value', text, input);
    input.dispatchEvent(new window.Event('input', { bubbles: true }));
  }
  /** React's scheduler takes a few real tasks for a render and its effects. */
  async function pass(ms) {
    for (const step of [0, 0, 0, ms]) await clock.pass(step);
  }
  return { window, document, pass, field, type };
}
