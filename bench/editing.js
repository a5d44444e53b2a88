// What one keystroke, and one new row, cost with editRows, track, persist and enhance wired, in Chromium.
// A cost is the page's CPU time over real keys and clicks, timers and observers included, less style
// and layout, and less the same on a page with no formwire. Then the same among many connected forms, and how
// long `load` takes.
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
  ['rows', 'state', 'submit', 'connect']
    .map((entry) => `export * from './dist/${entry}/index.js';`)
    .join(''),
);
let html;
const server = await listen(({ url }, response) =>
  response
    .writeHead(200, { 'content-type': files.has(url) ? 'text/javascript' : 'text/html' })
    .end(files.get(url) ?? html),
);
const browser = await launchChromium();

/** Opens a page, and makes the function that gives the cost of an action in it. */
async function open(body, work = 'all') {
  html = `<!doctype html><style>p, div { content-visibility: auto; contain-intrinsic-size: 40px }</style>
    ${body}`;
  const page = await browser.newPage();
  await page.goto(server.url);
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  async function spent() {
    const { metrics } = await session.send('Performance.getMetrics');
    const of = (name) => metrics.find((each) => each.name === `${name}Duration`).value * 1000;
    return work === 'script' ? of('Script') : of('Task') - of('Layout') - of('RecalcStyle');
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
  return { page, cost };
}

async function measure(markup, script) {
  const { page, cost } = await open(
    `<form method=post>${markup}</form><script type=module>${script}</script>`,
  );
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

/** The script that a click and a key in one form run, among so many. The browser's own work would drown that. */
async function measureAmong(count) {
  const forms = times(
    count,
    (at) => `<form id=f${at} method=post>${controls(String)}<button>Save</button></form>`,
  );
  const { page, cost } = await open(
    `${forms}<script type=module>import { connect } from '/entry.js';
    for (const form of document.forms) connect(form, { draft: true, warn: true, validateOn: 'blur' });</script>`,
    'script',
  );
  const { x, y } = await page.locator('input').first().boundingBox();
  const costs = [
    await cost(() => page.mouse.click(x + 5, y + 5)),
    await cost(() => page.keyboard.press('a')),
  ];
  await page.close();
  return costs;
}

/** An empty list. With `inner`, each of its rows has such a list. */
const emptyList = (name, inner) => `<fieldset name="${name}" data-rows><template><div data-row>
  <input type=hidden name="${name}[0][id]">${controls((field) => `${name}[0][${field}]`)}
  ${inner ? emptyList(`${name}[0][${inner}]`) : ''}<button data-rows-remove>Remove</button></div></template>
  <button type=button data-rows-add>Add</button></fieldset>`;
const items = (count, more) =>
  Array.from({ length: count }, (_, at) => ({
    id: at + 1,
    item: `Item ${at}`,
    qty: 2,
    unit: 'l',
    gift: true,
    ...more,
  }));
const RECORDS = {
  rows: (size) => [emptyList('lines'), items(size / 5)],
  'nested rows': (size) => [emptyList('lines', 'parts'), items(size / 25, { parts: items(4) })],
};

/** The seconds until a record is in the form, on a page with no style that spares the browser any work. */
async function measureLoad(markup, lines) {
  html = `<!doctype html><form method=post>${markup}</form><script type=module>
    import { connect } from '/entry.js';
    window.order = connect(document.forms[0], { draft: true, warn: true });</script>`;
  const page = await browser.newPage();
  await page.goto(server.url);
  const seconds = await page.evaluate(async (lines) => {
    const start = performance.now();
    const { unplaced, rejected } = await window.order.load({ lines });
    if (unplaced.length || rejected.length) throw new Error('The record was not loaded whole.');
    return (performance.now() - start) / 1000;
  }, lines);
  await page.close();
  return seconds;
}

const SIZES = process.argv[2] ? [+process.argv[2]] : [1000, 10_000];
console.log(
  '| form | controls | `FormData`, ms | a keystroke, ms | times | a new row, ms | times |\n|-|-|-|-|-|-|-|',
);
for (const [shape, markupFor] of Object.entries(SHAPES)) {
  for (const size of SIZES) {
    const bare = await measure(markupFor(size), SCRIPTS.bare);
    const wired = await measure(markupFor(size), SCRIPTS.wired);
    const costs = ['key', 'add'].map((act) => wired[act] - bare[act]);
    const cells = [bare.formData, ...costs.flatMap((cost) => [cost, cost / bare.formData])];
    console.log(`| ${shape} | ${size} | ${cells.map((cell) => cell.toFixed(1)).join(' | ')} |`);
  }
}
console.log('\n| connected forms | a click, ms | a key, ms |\n|-|-|-|');
for (const count of [20, 200]) {
  const costs = await measureAmong(count);
  console.log(`| ${count} | ${costs.map((cost) => cost.toFixed(1)).join(' | ')} |`);
}
console.log('\n| `load` into | controls | seconds |\n|-|-|-|');
for (const [shape, recordFor] of Object.entries(RECORDS)) {
  for (const size of SIZES) {
    const runs = [];
    for (let run = 0; run < 3; run++) runs.push(await measureLoad(...recordFor(size)));
    console.log(`| ${shape} | ${size} | ${median(runs).toFixed(1)} |`);
  }
}
await browser.close();
server.close();
