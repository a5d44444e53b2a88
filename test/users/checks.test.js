// Validation in parts: one field by asking a server, and one step of a form at a time.
import { describe, expect, test } from 'vitest';
import { livePages } from '../support/live-pages.js';
import { number, text } from '../support/markup.js';
import { list } from '../support/rows-markup.js';
import { post, slot, SLOTS, STATE } from '../support/submit-pages.js';

const open = await livePages(
  `
  export { fill } from './src/index.ts';
  export * from './src/submit/index.ts';
  export { connect } from './src/connect/index.ts';
  export { formSchema } from './src/schema/index.ts';
  export { z } from 'zod';`,
  { tab: 'shared' },
);

/** Each call of `isFree` is in `log`, and waits for the test to answer it. */
const IS_FREE = `var isFree = (value, { signal }) =>
  new Promise((resolve, reject) => log.push({ value, signal, resolve, reject }));`;
const ASKED = 'log.map(({ value }) => value)';
const PROFILE = post(text('name', 'ann', 'minlength=3') + slot('name') + text('bio') + slot('bio'));

/** Timers of 400 ms or more run only when `pause(ms)` has let so much time pass. */
const CLOCK = `{
  const [set, clear, timers] = [setTimeout, clearTimeout, new Set()];
  window.setTimeout = (run, left = 0) => {
    const timer = left < 400 ? set(run, left) : { run, left };
    return timer.run && timers.add(timer), timer;
  };
  window.clearTimeout = (timer) => timers.delete(timer) || clear(timer);
  window.pause = async (ms) => {
    for (const timer of [...timers]) if ((timer.left -= ms) <= 0 && timers.delete(timer)) timer.run();
    for (let turn = 0; turn < 3; turn++) await new Promise((resolve) => set(resolve));
  };
}`;

async function withChecks(script, html = PROFILE) {
  const opened = await open(
    html,
    `${CLOCK} ${IS_FREE} var checks = { name: isFree }; ${script}`,
    () => [204],
  );
  const { page } = opened;
  const pause = (ms = 400) => page.evaluate(`pause(${ms})`);
  return {
    ...opened,
    pause,
    type: (name, keys) => page.locator(`[name="${name}"]`).pressSequentially(keys),
    async answer(at, message) {
      await page.evaluate(([at, message]) => window.log[at].resolve(message), [at, message]);
      await pause(1);
    },
  };
}

describe.each([
  'enhance(form, { checks })',
  'connect(form, { checks })',
  'connect(form, { checks, send: false })',
  'handleSubmit(form, () => submit(form), { checks })',
])('%s', (script) => {
  test('asks once for a burst of typing, and not when another field is edited, or at the submit', async () => {
    const { page, poll, posts, pause, type, answer } = await withChecks(script);
    await page.fill('[name=name]', '');
    await type('name', 'fourteen-keys!');
    await pause();
    await answer(0);
    await type('bio', 'fourteen-keys!');
    await pause();
    await poll(ASKED).toEqual(['fourteen-keys!']);
    await page.click('#save');
    await pause(1);
    await expect.poll(() => posts).toHaveLength(1);
    await pause();
    expect(await page.evaluate('log.length')).toBe(1);
  });

  test('a submit waits for it, stops at its message, and is sent once that is mended', async () => {
    const { page, poll, posts, answer } = await withChecks(script);
    await page.fill('[name=name]', 'bob');
    await page.keyboard.press('Enter');
    await page.keyboard.press('Enter');
    await answer(0, 'Taken');
    await poll(`[${SLOTS}, ${ASKED}]`).toEqual([['Taken', ''], ['bob']]);
    await page.fill('[name=name]', 'cyd');
    await page.click('#save');
    await answer(1);
    await expect.poll(() => posts).toEqual(['name=cyd&bio=']);
  });

  test('one that fails blocks nothing', async () => {
    const { page, posts, pause } = await withChecks(script);
    await page.fill('[name=name]', 'bob');
    await page.keyboard.press('Enter');
    await page.evaluate("log[0].reject(new TypeError('Failed to fetch'))");
    await pause(1);
    await expect.poll(() => posts).toEqual(['name=bob&bio=']);
  });
});

describe('a check', () => {
  const ENHANCE = 'enhance(form, { checks })';

  test('runs on leaving; the latest wins, and the one before is aborted', async () => {
    const { page, poll, pause, answer } = await withChecks(ENHANCE);
    await page.fill('[name=name]', 'bob');
    await pause();
    await page.fill('[name=name]', 'cyd');
    await page.keyboard.press('Tab');
    await poll('log.map(({ signal }) => signal.aborted)').toEqual([true, false]);
    await answer(1, 'Cyd is taken');
    await answer(0, 'Bob is taken');
    await poll(`[${SLOTS}, document.activeElement.name]`).toEqual([['Cyd is taken', ''], 'bio']);
    await page.fill('[name=name]', 'dee');
    await poll(SLOTS).toEqual(['', '']);
  });

  test('that never answers is waited for 10 seconds', async () => {
    const { page, posts, pause } = await withChecks(ENHANCE);
    await page.fill('[name=name]', 'bob');
    await page.keyboard.press('Enter');
    await pause(9999);
    expect([await page.evaluate(STATE), posts]).toEqual(['busy', []]);
    await pause(1);
    await expect.poll(() => posts).toHaveLength(1);
  });

  test('still stops its submit when the user types on, and blames no newer value', async () => {
    const { page, poll, posts, answer } = await withChecks(ENHANCE);
    await page.fill('[name=name]', 'bob');
    await page.keyboard.press('Enter');
    await page.keyboard.type('by');
    await answer(0, 'Taken');
    await poll(`[${STATE}, ${SLOTS}]`).toEqual(['invalid', ['', '']]);
    expect(posts).toEqual([]);
  });

  test("is not asked about an invalid value, or one of the record's own", async () => {
    const { page, poll, pause, answer, type } = await withChecks(
      'enhance(form, { checks, schema: z.object({ name: z.string().regex(/^[a-z]*$/) }) })',
    );
    async function enter(...values) {
      for (const value of values) {
        await page.fill('[name=name]', '');
        await type('name', value);
        await pause();
      }
    }
    await enter('b', 'B0B', 'ann', 'bob');
    await answer(0);
    await page.click('#save');
    await poll(STATE).toBe('done');
    await page.evaluate("fill(form, { name: 'cyd' })");
    await page.click('#save');
    await poll(STATE).toBe('done');
    await enter('bob', 'cyd');
    expect(await page.evaluate(ASKED)).toEqual(['bob']);
  });

  test('keeps its message when a submit stops at another field', async () => {
    const { page, poll, pause, answer } = await withChecks(
      "enhance(form, { checks, validateOn: 'blur', schema: z.object({ bio: z.string().min(1, 'Say more') }) })",
    );
    await page.fill('[name=name]', 'bob');
    await pause();
    await answer(0, 'Taken');
    await page.click('#save');
    await pause();
    await poll(`[${SLOTS}, ${ASKED}]`).toEqual([['Taken', 'Say more'], ['bob']]);
  });

  test('does not move a button from under a click', async () => {
    const { page, poll, pause, answer } = await withChecks(
      ENHANCE,
      `${PROFILE}<button id=other>Go</button>`,
    );
    await page.fill('[name=name]', 'bob');
    await page.hover('#other');
    await page.mouse.down();
    await answer(0, 'Taken');
    expect(await page.evaluate(SLOTS)).toEqual(['', '']);
    await page.mouse.up();
    await pause(1);
    await poll(SLOTS).toEqual(['Taken', '']);
  });

  test('serves a field of any row', async () => {
    const row = (key) => text(`lines[${key}][sku]`) + slot(`lines[${key}][sku]`);
    const { page, poll, pause, answer } = await withChecks(
      "connect(form, { checks: { 'lines[][sku]': isFree } })",
      post(list('lines', row, [1])),
    );
    await page.getByText('Add').click();
    await page.keyboard.type('X');
    await pause();
    await answer(0, 'Unknown');
    await poll(SLOTS).toEqual(['', 'Unknown']);
  });

  test("is asked about a draft's value once that is validated, and never about the saved one", async () => {
    const { page, poll, pause } = await withChecks(
      'var order = connect(form, { draft: true, checks })',
    );
    await page.fill('[name=name]', 'bob');
    await poll('localStorage.length').toBe(1);
    await page.reload();
    await poll('form.elements.name.value').toBe('bob');
    await page.evaluate('order.ready.then(() => {})');
    // By the end of the pause, a check that was due would have been asked.
    await pause();
    expect(await page.evaluate(ASKED)).toEqual([]);
    await page.click('#save');
    await poll(ASKED).toEqual(['bob']);
    await page.evaluate("log[0].resolve('Taken')");
    await poll(SLOTS).toEqual(['Taken', '']);
    await page.fill('[name=name]', 'ann');
    expect(await page.evaluate('order.validate()')).toBe(true);
    await pause();
    expect(await page.evaluate(ASKED)).toEqual(['bob']);
  });
});

describe('a form of three steps', () => {
  const field = (make, name, rest) => make(name, '', rest) + slot(name);
  const html = `<form method=post>
    <section>${field(text, 'name')}</section>
    <section hidden>${field(number, 'age')}${field(text, 'zip', 'required')}</section>
    <section hidden>${field(text, 'plan')}</section>
    <button>Continue</button></form>`;
  // The recipe of docs/submitting.md.
  const script = `${IS_FREE}
    const schema = formSchema(z.object({ name: z.string().min(1, 'Name?'), age: z.number().min(18, 'Young'), zip: z.string(), plan: z.string().min(1, 'Plan?') }));
    const steps = [...form.querySelectorAll('section')];
    const show = (step) => steps.forEach((each) => (each.hidden = each !== step));
    var order = connect(form, { schema, checks: { name: isFree }, reveal: (control) => show(control.closest('section') ?? steps[0]), ...options });
    form.querySelector('button').addEventListener('click', async (event) => {
      const at = steps.findIndex((step) => !step.hidden);
      if (at === steps.length - 1) return;
      event.preventDefault();
      if (await order.validate(steps[at])) show(steps[at + 1]);
    });`;
  const VIEW = `[[...form.children].findIndex((step) => !step.hidden), ${SLOTS}.join('|'), document.activeElement.name]`;

  test.each(['{}', "{ validateOn: 'blur', json: true }"])(
    "checks one step at a time, and opens the step of a server's error: %s",
    async (options) => {
      const { page, poll, posts } = await open(
        html,
        `const options = ${options}; ${script}`,
        () => [422, { issues: [{ path: ['age'], message: 'Not by our records' }] }],
      );
      const { keyboard } = page;
      await page.click('button');
      await poll(VIEW).toEqual([0, 'Name?|||', 'name']);
      for (const [at, keys, message] of [
        [0, 'bob', 'Taken'],
        [1, 'by'],
      ]) {
        await page.fill('[name=name]', keys);
        await keyboard.press('Enter');
        await poll('log.length').toBe(at + 1);
        await page.evaluate(([at, message]) => window.log[at].resolve(message), [at, message]);
        await poll(`${VIEW}.slice(0, 2)`).toEqual([at, `${message ?? ''}|||`]);
      }
      await page.fill('[name=age]', '17');
      await keyboard.press('Enter');
      await poll(VIEW).toEqual([1, '|Young|Please fill out this field.|', 'age']);
      await page.fill('[name=age]', '18');
      await page.fill('[name=zip]', '00123');
      await page.click('button');
      await poll(`${VIEW}.slice(0, 2)`).toEqual([2, '|||']);
      await page.fill('[name=plan]', 'free');
      await page.click('button');
      await poll(VIEW).toEqual([1, '|Not by our records||', 'age']);
      expect([posts.length, await page.evaluate(ASKED)]).toEqual([1, ['bob', 'by']]);
    },
  );

  test('does not pass a step that was edited while it was checked', async () => {
    const { page, poll } = await open(html, `const options = {}; ${script}`);
    await page.fill('[name=name]', 'bob');
    await page.evaluate(
      'void order.validate(form.firstElementChild).then((isValid) => (window.isValid = isValid))',
    );
    await page.fill('[name=name]', '');
    await page.evaluate('log[0].resolve()');
    await poll(`[window.isValid, ${SLOTS}[0]]`).toEqual([false, 'Name?']);
  });

  test('validate() with no root checks all, and refuses what is no element', async () => {
    const { page, poll } = await open(html, `const options = {}; ${script}`);
    expect(await page.evaluate('order.validate()')).toBe(false);
    await poll(`${SLOTS}.filter(Boolean).length`).toBe(4);
    await expect(page.evaluate('order.validate(null)')).rejects.toThrow('an element to validate');
  });
});
