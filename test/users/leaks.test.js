// Forms that come and go leave nothing behind. Chromium's own inspector does the counting.
import { expect, test } from 'vitest';
import { livePages } from '../support/live-pages.js';
import { list } from '../support/rows-markup.js';

const open = await livePages(
  ['auto', 'connect', 'presets', 'rows', 'state', 'submit']
    .map((entry) => `export * from './src/${entry}/index.ts';`)
    .join(''),
);

const FIELDS = `<input name=title><p data-error-for=title></p>${list('lines', (key) => `<input name="lines[${key}][sku]">`, [{}])}`;
const ALL = '{ draft: true, warn: true }';

/** Each form is wired, edited and removed. The last ten also lose a row, and so have more to remember. */
const churn = (count, wire, unwire) => `(async () => {
  for (let at = 0; at < ${count}; at++) {
    const form = Object.assign(document.createElement('form'), { id: 'f' + at, innerHTML: ${JSON.stringify(FIELDS)} });
    document.body.append(form);
    const wired = ${wire};
    await wired.ready;
    form.elements.title.value = 'x';
    form.elements.title.dispatchEvent(new Event('input', { bubbles: true }));
    if (at >= ${count} - 10) form.querySelector('[data-rows-remove]').click();
    form.remove();
    ${unwire};
  }
})()`;

async function counter(page) {
  const inspector = await page.context().newCDPSession(page);
  const objectOf = async (expression) =>
    (await inspector.send('Runtime.evaluate', { expression, objectGroup: 'count' })).result
      .objectId;

  async function instancesOf(name) {
    const prototypeObjectId = await objectOf(`${name}.prototype`);
    const { objects } = await inspector.send('Runtime.queryObjects', {
      prototypeObjectId,
      objectGroup: 'count',
    });
    const call = {
      objectId: objects.objectId,
      functionDeclaration: 'function () { return this.length; }',
    };
    return (await inspector.send('Runtime.callFunctionOn', call)).result.value;
  }

  return async function count() {
    await inspector.send('HeapProfiler.collectGarbage');
    const counts = {
      forms: await instancesOf('HTMLFormElement'),
      observers: await instancesOf('MutationObserver'),
    };
    for (const target of ['window', 'document', 'navigation']) {
      const objectId = await objectOf(target);
      counts[target] = (
        await inspector.send('DOMDebugger.getEventListeners', { objectId })
      ).listeners.length;
    }
    await inspector.send('Runtime.releaseObjectGroup', { objectGroup: 'count' });
    return counts;
  };
}

test.each([
  ['connect, and stop()', 1000, `connect(form, ${ALL})`, 'wired.stop()'],
  ['auto', 1000, `(form.dataset.formwire = 'draft warn', connectionOf(form))`, ''],
  ['connect, with no stop()', 30, `connect(form, { ...${ALL}, url: true })`, ''],
  ...['forTurbo', 'forHtmx', 'forUnpoly'].map((preset) => [
    `${preset}, with no stop()`,
    10,
    `connect(form, { ...${preset}, ...${ALL} })`,
    '',
  ]),
  [
    'the separate calls, with no stop()',
    30,
    '(editRows(form), track(form, { warn: true }), persist(form), enhance(form), syncUrl(form))',
    '',
  ],
])(
  '%s: %i forms leave no listener, observer or form behind',
  { timeout: 240_000 },
  async (_, forms, wire, unwire) => {
    const { page } = await open('<body>', '');
    const count = await counter(page);
    const before = await count();
    await page.evaluate(`void (window.kept = document.createElement('form'))`);
    expect((await count()).forms).toBe(before.forms + 1);
    await page.evaluate(`void (window.kept = null)`);
    await page.evaluate(churn(forms, wire, unwire));
    await expect.poll(count, { timeout: 30_000, interval: 300 }).toEqual(before);
  },
);
