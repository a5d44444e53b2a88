// Real typing, reloads, Back and Forward, and two tabs, in Chromium.
import { describe, expect, test } from 'vitest';
import { livePages } from '../support/live-pages.js';
import { box, select, text, ticked } from '../support/markup.js';
import { invoice, list } from '../support/rows-markup.js';

const ENTRIES = ['', 'rows/', 'state/', 'submit/']
  .map((entry) => `export * from './src/${entry}index.ts';`)
  .join('');
const open = await livePages(ENTRIES);
const openUncached = await livePages(ENTRIES, { pageCache: 'off' });

const SENT = 'decodeURIComponent(serialize(form))';
const SEARCH = 'decodeURIComponent(location.search)';
const form = (html) =>
  `<form method=post action=/save>${html}<button id=save>Save</button></form><a href=/away>Away</a>`;

/** Counts the questions that a page asks before it is left, and answers each with yes. */
function countQuestions(page) {
  const asked = [];
  page.on('dialog', (dialog) => (asked.push(dialog.type()), dialog.accept()));
  return asked;
}

describe('persist', () => {
  const EDITOR = `var rows = editRows(form), draft = persist(form, { rows: rows.resize }), tracker = track(form);
    enhance(form, { onSuccess() { tracker.commit(); draft.clear(); } });`;

  test('rows come back after a reload, and a save ends the draft and the dirt', async () => {
    const { page, poll, posts } = await open(form(invoice()), EDITOR);
    await page.getByText('Add').click();
    await page.keyboard.type('New');
    await page.getByText('Up').nth(2).click();
    await page.keyboard.press('Enter');
    await page.getByText('Remove').nth(1).click();
    await page.reload();
    const expected =
      'title=Draft&lines[0][sku]=New&lines[1][id]=8&lines[1][sku]=B&lines[1][size]=l';
    await page.evaluate('draft.ready');
    expect(await page.evaluate(`[${SENT}, tracker.dirty]`)).toEqual([expected, true]);
    await page.getByLabel('SKU').first().press('Enter');
    await poll('[tracker.dirty, localStorage.length]').toEqual([false, 0]);
    expect(posts.map(decodeURIComponent)).toEqual([expected]);
    await page.reload();
    expect(await page.evaluate('draft.ready')).toBeUndefined();
  });

  test.each([
    ['typed', (page) => page.locator('[name=title]').press('!'), 'title'],
    ['done to rows', (page) => page.getByText('Remove').first().click(), 'lines'],
  ])('what is %s during a slow save stays unsaved', async (_, act, key) => {
    let answer;
    const slowly = () => new Promise((resolve) => (answer = () => resolve([200, {}])));
    const { page, poll, posts } = await open(form(invoice() + text('note')), EDITOR, slowly);
    await page.fill('[name=note]', 'sent');
    await page.click('#save');
    await expect.poll(() => posts.length).toBe(1);
    await act(page);
    answer();
    await poll('form.dataset.state').toBe('done');
    const drafted = 'Object.keys(JSON.parse(Object.values(localStorage)[0]).parts)';
    expect(await page.evaluate(`[Object.keys(tracker.changes()), ${drafted}]`)).toEqual([
      [key],
      [key],
    ]);
  });

  test("a tab with no edits never overwrites another's draft", async () => {
    const { page, context, poll } = await open(form(text('a')), 'var draft = persist(form);');
    const tab = async () => {
      const other = await context.newPage();
      await other.goto(page.url());
      await other.evaluate('draft.ready');
      await other.click('input');
      return other;
    };
    const before = await tab();
    await page.fill('input', 'first');
    await poll('localStorage.length').toBe(1);
    const between = await tab();
    await page.fill('input', 'second');
    await poll('Object.values(localStorage)[0]').toContain('second');
    for (const other of [before, between]) await other.goto(`${page.url()}away`);
    expect(await (await tab()).inputValue('input')).toBe('second');
  });

  test("edits outlive another tab's clearing of the draft", async () => {
    const { page, context, poll } = await open(form(text('a')), 'var draft = persist(form);');
    await page.fill('input', 'mine');
    await poll('localStorage.length').toBe(1);
    const other = await context.newPage();
    await other.goto(page.url());
    await other.evaluate('draft.clear()');
    await poll('localStorage.length').toBe(0);
    await page.reload();
    await poll(SENT).toBe('a=mine');
  });

  test('a card in a moved row stays out of the draft as the page is left', async () => {
    const row = (key) =>
      text(`r[${key}][card]`, '', 'autocomplete=cc-number') + text(`r[${key}][a]`);
    const { page } = await open(form(list('r', row, [1])), 'editRows(form); persist(form);');
    await page.getByText('Add').click();
    await page.keyboard.type('4242');
    await page.reload();
    const draft = await page.evaluate('Object.values(localStorage)[0]');
    expect([draft.includes('r[1][a]'), draft.includes('card')]).toEqual([true, false]);
  });

  test('a page that comes back from the cache goes on saving, and brings back no draft that was cleared', async () => {
    const { page, poll } = await open(
      form(text('a')),
      `persist(form); addEventListener('pageshow', ({ persisted }) => log.push(persisted));`,
    );
    await page.fill('input', 'sent');
    await page.click('a');
    await page.waitForURL('**/away');
    await page.evaluate('localStorage.clear()');
    await page.goBack({ waitUntil: 'commit' });
    await poll('log').toEqual([false, true]);
    await page.evaluate(`form.click(), dispatchEvent(new Event('pagehide'))`);
    expect(await page.evaluate('localStorage.length')).toBe(0);
    await page.evaluate('form.a.focus()');
    await page.keyboard.type('!');
    await poll('localStorage.length').toBe(1);
  });

  test('a shown password stays out of the draft, and a hidden input that a widget sets is in it', async () => {
    const { page, poll } = await open(
      form(`<input type=password name=p><button type=button onclick="form.p.type='text'">Show</button>
        <input type=hidden name=stars value=0><b onclick="form.stars.value=5">Five</b><input type=hidden name=stamp value=1>`),
      'persist(form);',
    );
    await page.getByText('Show').click();
    await page.locator('[name=p]').pressSequentially('secret');
    await page.evaluate('form.stamp.value = 2');
    await page.getByText('Five').click();
    await page.reload();
    await poll(SENT).toBe('p=&stars=5&stamp=1');
  });

  test('a blocked storage goes to onError, and the form works', async () => {
    const { page, poll } = await open(
      `<iframe sandbox=allow-scripts srcdoc="<form><input name=a></form><script src=/lib.js></script><script>
        var log = [], draft = persist(document.forms[0], { onError: ({ name }) => log.push(name) })</script>"></iframe>`,
      '',
    );
    const frame = page.frames()[1];
    await frame.fill('input', 'a');
    await poll('log.slice(0, 2)', frame).toEqual(['SecurityError', 'SecurityError']);
    expect(await frame.evaluate('draft.ready')).toBeUndefined();
  });
});

describe('editRows', () => {
  test('a double click on Remove removes one row', async () => {
    const { page } = await open(form(invoice()), 'editRows(form);');
    await page.getByText('Remove').first().dblclick();
    expect(await page.evaluate(SENT)).toBe(
      'title=Draft&lines[0][id]=8&lines[0][sku]=B&lines[0][size]=l',
    );
  });

  test("a page that Back loads anew gets no row's values in another row", async () => {
    const { page, poll } = await openUncached(form(invoice()), 'editRows(form);');
    await page.fill('[name=title]', 'Typed');
    await page.getByLabel('SKU').last().fill('B2');
    await page.getByText('Remove').first().click();
    await page.click('a');
    await page.waitForURL('**/away');
    await page.goBack();
    await poll(SENT).toBe(
      'title=Typed&lines[0][id]=7&lines[0][sku]=A&lines[0][size]=s&lines[1][id]=8&lines[1][sku]=B&lines[1][size]=l',
    );
  });

  test('an error reaches its row, though the rows changed while the form was on its way', async () => {
    let answer;
    const errors = { 'lines.0.sku': 'A is bad', 'lines.1.sku': 'B is bad' };
    const slowly = () => new Promise((resolve) => (answer = () => resolve([422, { errors }])));
    const html = form(`${invoice()}<p data-error-for=""></p>`);
    const { page, poll, posts } = await open(html, 'editRows(form); enhance(form);', slowly);
    await page.click('#save');
    await expect.poll(() => posts.length).toBe(1);
    await page.getByText('Remove').first().click();
    answer();
    await poll('form.dataset.state').toBe('invalid');
    expect(await page.locator('[data-error-for]').allTextContents()).toEqual([
      'B is bad',
      'A is bad',
    ]);
  });
});

describe('track with warn', () => {
  const redirect = ({ method }) =>
    method === 'POST' ? [303, {}, { location: '/next' }] : [200, {}];

  test.each([
    ['a link, when clean', '', '', (page) => page.click('a'), []],
    ['a link', 'x', '', (page) => page.click('a'), ['beforeunload']],
    ['its own submission', 'x', '', (page) => page.click('#save'), []],
    ['form.submit()', 'x', '', (page) => page.evaluate('form.submit()'), []],
    ["enhance's redirect", 'x', 'enhance(form)', (page) => page.click('#save'), []],
    [
      'a link after a cancelled submit',
      'x',
      'form.onsubmit = () => false',
      (page) => page.click('#save').then(() => page.click('a')),
      ['beforeunload'],
    ],
  ])('leaving by %s', async (_, typed, script, leave, expected) => {
    const { page } = await open(
      form(text('a')),
      `track(form, { warn: true }); ${script}`,
      redirect,
    );
    const asked = countQuestions(page);
    await page.click('input');
    await page.keyboard.type(typed);
    await leave(page);
    await page.waitForURL(/away|next/);
    expect(asked).toEqual(expected);
  });
});

describe('syncUrl', () => {
  const FILTER = form(
    text('q') + ticked('stock', '1') + box('sale', '1') + select('sort', ['new', 'price']),
  );

  test('Back and Forward go through the changes, and a reload keeps the form', async () => {
    const { page, poll } = await open(
      FILTER,
      `syncUrl(form, { history: 'push', onChange: ({ q }) => log.push(q) });`,
    );
    const states = [
      ['', 'q=&stock=1&sort=new'],
      ['?q=red+wine', 'q=red+wine&stock=1&sort=new'],
      ['?q=red+wine&stock=', 'q=red+wine&sort=new'],
    ];
    const now = () => poll(`[${SEARCH}, ${SENT}]`);
    await page.locator('[name=q]').fill('red wine');
    await now().toEqual(states[1]);
    await page.uncheck('[name=stock]');
    await now().toEqual(states[2]);
    const heard = ['red wine', 'red wine'];
    for (const [step, at, q] of [
      ['goBack', 1, 'red wine'],
      ['goBack', 0, ''],
      ['goForward', 1, 'red wine'],
    ]) {
      await page[step]();
      heard.push(q);
      await poll('log').toEqual(heard);
      await now().toEqual(states[at]);
    }
    await page.reload();
    await now().toEqual(states[1]);
    await page.goForward();
    await now().toEqual(states[2]);
  });

  test('a real submission says what is unticked', async () => {
    const { page, poll } = await open(
      FILTER.replace('method=post action=/save', ''),
      'syncUrl(form);',
    );
    await page.uncheck('[name=stock]');
    await page.locator('[name=q]').press('Enter');
    await page.waitForURL('**/?q=&sort=new&stock=');
    await poll(SENT).toBe('q=&sort=new');
  });

  test('the caret and a composition outlive a write of the URL', async () => {
    const { page, context, poll } = await open(FILTER, 'syncUrl(form, { delay: 0 });');
    await page.locator('[name=q]').pressSequentially('ac');
    await page.keyboard.press('ArrowLeft');
    const keyboard = await context.newCDPSession(page);
    await keyboard.send('Input.imeSetComposition', {
      text: 'に',
      selectionStart: 1,
      selectionEnd: 1,
    });
    await poll(SEARCH).toBe('?q=aにc');
    await keyboard.send('Input.insertText', { text: '日' });
    await page.keyboard.type('b');
    await poll(SEARCH).toBe('?q=a日bc');
  });

  test('an edit just before a link is followed is there on coming back', async () => {
    const { page } = await open(FILTER, 'syncUrl(form, { delay: 60000 });');
    await page.check('[name=sale]');
    await page.click('a');
    await page.waitForURL('**/away');
    expect(await page.evaluate('navigation.entries()[0].url')).toMatch(/\?sale=1$/);
  });
});
