// One way to use a page, in whichever browser a driver drives.
import { expect, vi } from 'vitest';

// A target is one of these, or a CSS selector.
export const label = (text, at) => ({ label: text, at });
export const button = (name, at) => ({ button: name, at });
export const inFrame = (target) => ({ ...targetOf(target), inFrame: true });
const targetOf = (target) => (typeof target === 'string' ? { css: target } : target);

const PATIENCE = { timeout: 10_000, interval: 20 };

export function pageOf(driver, { origin }) {
  /** Calls a function in the page. */
  async function run(source, ...args) {
    const call = `(${source})(...${JSON.stringify(args)})`;
    const json = await driver.evaluate(`(async () => JSON.stringify({ value: await ${call} }))()`);
    return JSON.parse(json).value;
  }
  const probe = (name, ...args) => run(`probe.${name}`, ...args);
  /** Waits until the target is there and can be used. */
  const act = (name, target, ...args) =>
    vi.waitFor(() => probe(name, targetOf(target), ...args), PATIENCE);
  const poll = (name, ...args) => expect.poll(() => probe(name, ...args));

  const page = {
    run,
    probe,
    goto: (path) => driver.goto(origin + path),
    reload: driver.reload,
    back: () => run(() => history.back()),

    key: (...keys) => driver.press(keys),
    type: (text) => driver.press([...text]),
    /** Types each text, and goes on with Tab. */
    typeAlong: (...texts) => driver.press(texts.flatMap((text) => [...text, 'Tab'])),
    focus: (target) => act('focus', target),
    fill: (target, text) => act('fill', target, text),
    choose: (target, index) => act('choose', target, index),
    /** Each file is a name and a size. */
    attach: (target, ...files) => act('attach', target, files),
    click: async (target) => driver.click(...(await act('aim', target))),
    async press(target, key = 'Enter') {
      await page.focus(target);
      await page.key(key);
    },

    // These take a matcher, and wait until it passes.
    until: (source, ...args) => expect.poll(() => run(source, ...args)),
    property: (target, name) => poll('read', targetOf(target), name),
    text: (target) => page.property(target, 'textContent'),
    value: (target) => page.property(target, 'value'),
    /** The texts of those that are displayed. */
    seen: (target) => poll('texts', targetOf(target)),
    inSight: (target) => poll('isInSight', targetOf(target)),
    /** What the error slots say, by name. */
    errors: () => poll('errors'),
    focused: () => poll('focused'),
    busyNote: () => poll('busyNote'),
    address: () => page.until(() => location.pathname + location.search),

    faults: () => probe('faults'),
    /** The questions that the user was asked. WebKit's driver answers them unseen, so there the page tells. */
    asked: async () => driver.dialogs ?? probe('noted', 'asked'),
  };
  return page;
}
