// What one keystroke, and one new row, cost with editRows, track, persist and enhance wired, in Chromium.
// A cost is the page's CPU time over real keys and clicks, timers and observers included, less style
// and layout, and less the same on a page with no formwire.
import { setTimeout as sleep } from 'node:timers/promises';
import { launchChromium } from '../test/support/chromium.js';
import { listen } from '../test/support/server.js';
import { splitBundle } from '../test/support/split-bundle.js';
import { median } from './median.js';

const TIMES = 15;
/** Longer than a draft waits, so that each keystroke pays for a save of its own. */
const PAUSE_MS = 220;

const controls = (
  name,
  at = '',
) => `<label>Item <input name="${name('item')}" value="Item ${at}" required></label>
  <input name="${name('qty')}" type=number value=1><select name="${name('unit')}"><option>kg<option>l</select>
  <input name="${name('gift')}" type=checkbox>`;
const row = (
  key,
  id = '',
) => `<div data-row><input type=hidden name="lines[${key}][id]" value="${id}">
  ${controls((field) => `lines[${key}][${field}]`, key)}<p data-error-for="lines[${key}][item]"></p>
  <button data-rows-up>Up</button><button data-rows-down>Down</button><button data-rows-remove>Remove</button></div>`;
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at)).join('');
const listOf = (
  count,
) => `<fieldset name=lines data-rows><button type=button data-rows-add>Add</button>
  <template>${row(0)}</template>${times(count, (key) => row(key, key + 1))}</fieldset>`;

const SHAPES = {
  fields: (size) =>
    times(size / 4 - 1, (at) => `<p>${controls((field) => `g${at}[${field}]`, at)}</p>`) +
    listOf(1),
  rows: (size) => listOf(size / 5),
};
const SCRIPTS = {
  wired: `import { editRows, enhance, persist, track } from '/entry.js';
    const [form] = document.forms;
    editRows(form), track(form, { warn: true, onChange() {} }), persist(form), enhance(form, { validateOn: 'blur' });`,
  bare: `const list = document.querySelector('fieldset');
    list.firstChild.onclick = () => {
      list.append(list.querySelector('template').content.cloneNode(true));
      list.lastChild.querySelector('label input').focus();
    };`,
};

const files = await splitBundle(
  ['rows', 'state', 'submit'].map((entry) => `export * from './dist/${entry}/index.js';`).join(''),
);
let html;
const server = await listen(({ url }, response) =>
  response
    .writeHead(200, { 'content-type': files.has(url) ? 'text/javascript' : 'text/html' })
    .end(files.get(url) ?? html),
);
const browser = await launchChromium();

async function measure(markup, script) {
  html = `<!doctype html><style>p, div { content-visibility: auto; contain-intrinsic-size: 40px }</style>
    <form method=post>${markup}</form><script type=module>${script}</script>`;
  const page = await browser.newPage();
  await page.goto(server.url);
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  async function spent() {
    const { metrics } = await session.send('Performance.getMetrics');
    const of = (name) => metrics.find((each) => each.name === `${name}Duration`).value * 1000;
    return of('Task') - of('Layout') - of('RecalcStyle');
  }
  async function cost(act) {
    const costs = [];
    for (let turn = 0; turn < TIMES; turn++) {
      const before = await spent();
      await act();
      await sleep(PAUSE_MS);
      costs.push((await spent()) - before);
    }
    return median(costs);
  }

  const formData = await cost(() => page.evaluate(() => void [...new FormData(document.forms[0])]));
  const nothing = await cost(() => page.evaluate(() => {}));
  // A field has been edited and left, so that live validation is at work.
  await page.evaluate(() => document.querySelector('label input').focus());
  await page.keyboard.type('a\t');
  await page.keyboard.press('Shift+Tab');
  const key = await cost(() => page.keyboard.press('a'));
  const add = await cost(() =>
    page.evaluate(() => document.querySelector('[data-rows-add]').click()),
  );
  await page.close();
  return { formData: formData - nothing, key, add };
}

console.log(
  '| form | controls | `FormData`, ms | a keystroke, ms | times | a new row, ms | times |\n|-|-|-|-|-|-|-|',
);
for (const [shape, markupFor] of Object.entries(SHAPES)) {
  for (const size of process.argv[2] ? [+process.argv[2]] : [1000, 10_000]) {
    const bare = await measure(markupFor(size), SCRIPTS.bare);
    const wired = await measure(markupFor(size), SCRIPTS.wired);
    const costs = ['key', 'add'].map((act) => wired[act] - bare[act]);
    const cells = [bare.formData, ...costs.flatMap((cost) => [cost, cost / bare.formData])];
    console.log(`| ${shape} | ${size} | ${cells.map((cell) => cell.toFixed(1)).join(' | ')} |`);
  }
}
await browser.close();
server.close();
