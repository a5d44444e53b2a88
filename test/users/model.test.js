// Random edits, row actions, saves, reverts and reloads, with real keys and clicks, against a model.
// MODEL_RUNS and MODEL_SEED ask for a longer or another run.
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { launchChromium } from '../support/chromium.js';
import { play } from '../support/order-model.js';
import { firstOrder, orderSite } from '../support/order-site.js';
import { splitBundle } from '../support/split-bundle.js';

const RUNS = +(process.env.MODEL_RUNS ?? 6);
const SEED = +(process.env.MODEL_SEED ?? 20);

const files = await splitBundle(
  ['', 'rows/', 'state/', 'submit/', 'connect/']
    .map((entry) => `export * from './src/${entry}index.ts';`)
    .join(''),
);
const browser = await launchChromium();
afterAll(() => browser.close());

const WIRINGS = {
  'the four calls': `const { editRows, track, persist, enhance, fill } = formwire;
    const rows = editRows(form), tracker = track(form), draft = persist(form);
    enhance(form, { async onSuccess(response) {
      await fill(form, await response.json(), { rows: rows.resize });
      tracker.commit();
      draft.clear();
    } });
    form.revert.onclick = () => (window.reverting = tracker.revert());
    window.isDirty = () => tracker.dirty;
    await draft.ready;
    window.isReady = true;`,
  connect: `const order = formwire.connect(form, { draft: true, savedRecord: (response) => response.json() });
    form.revert.onclick = () => (window.reverting = order.revert());
    window.isDirty = () => new Promise((resolve) => setTimeout(resolve)).then(() => order.state.dirty);
    await order.ready;
    window.isReady = true;`,
};

const WEIGHTS = {
  field: 3,
  type: 4,
  add: 4,
  remove: 3,
  up: 2,
  down: 2,
  revert: 1,
  reset: 1,
  submit: 5,
  200: 4,
  422: 1,
  500: 1,
  drop: 1,
  reload: 3,
  tab: 1,
};
const steps = fc.array(
  fc.record({
    action: fc.constantFrom(
      ...Object.entries(WEIGHTS).flatMap(([action, weight]) => Array(weight).fill(action)),
    ),
    outer: fc.option(fc.nat(5), { freq: 2 }),
    at: fc.nat(5),
    value: fc.constantFrom('', 'a', 'b', 'x'),
  }),
  { minLength: 14, maxLength: 14 },
);

const cases = Object.keys(WIRINGS).flatMap((wiring) => [
  [wiring, 'by omission'],
  [wiring, 'by a mark'],
]);

test.each(cases)(
  '%s, with a server that deletes rows %s',
  { timeout: RUNS * 60_000 },
  async (wiring, deletes) => {
    const site = await orderSite(files, WIRINGS[wiring], deletes);
    const context = await browser.newContext();
    const failures = [];
    context.on('weberror', (error) => failures.push(error.error().stack));
    const page = await context.newPage();
    const seed = SEED * 4 + cases.findIndex((each) => each.join() === [wiring, deletes].join());

    for (const sequence of fc.sample(steps, { seed, numRuns: RUNS, unbiased: true })) {
      await page.goto(`${site.url}/entry.js`);
      await page.evaluate('localStorage.clear()');
      Object.assign(site, { order: firstOrder(), pending: undefined });
      await play(
        page,
        site,
        sequence,
        wiring === 'connect' ? 'as a revert' : 'to the markup',
      ).catch(({ message, actual, expected }) =>
        failures.push([message, JSON.stringify(actual), JSON.stringify(expected)].join('\n')),
      );
      if (failures.length > 3) break;
    }
    await context.close();
    site.close();
    expect(failures.join('\n\n')).toBe('');
  },
);
