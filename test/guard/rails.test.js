// A plain Rails resource with the guard's script, under each library and under none.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { CLEAN, newUser, OFFERED, REFUSED, RESTORED, start } from './harness.js';

const SAVED = { title: 'Tea', price: '2.0', paid: false, lines: ['A', 'B'] };
const EDITED = { title: 'Mine', price: '3.5', paid: true, lines: ['A', 'B2'] };

const seen = () => ({
  title: document.querySelector('#title').value,
  price: `${+document.querySelector('#price').value}`,
  paid: document.querySelector('#paid').checked,
  lines: [...document.querySelectorAll('.sku')].map(({ value }) => value),
});

async function editAll(page, title = 'Mine') {
  await page.retype('#title', title);
  await page.retype('#price', '3.50');
  await page.click('#paid');
  await page.retype('.sku >> nth=1', 'B2');
}

describe.each(['turbo', 'htmx2', 'htmx4', 'none'])('%s', (library) => {
  let site;
  beforeAll(async () => (site = await start('ruby', '-Eutf-8', 'rails/serve.rb', library)));
  afterAll(() => site.stop());

  async function open(link) {
    await site.get('/reset');
    const page = await newUser();
    /** Waits for a step that brings the server's next page, and for the library to take that over. */
    async function going(step) {
      await page.evaluate("document.querySelector('#flash').className = 'old'");
      await step();
      await page
        .until(
          `document.readyState === 'complete' && !document.querySelector('.old,[data-turbo-preview],html[aria-busy],.htmx-settling,.htmx-added')`,
        )
        .toBe(true);
    }
    const follow = (name) => going(() => page.getByRole('link', { name }).click());
    const press = (name) => going(() => page.getByRole('button', { name, exact: true }).click());
    async function logIn() {
      await page.fill('[type=password]', 'secret');
      await going(() => page.keyboard.press('Enter'));
    }
    await page.goto(`${site.url}/login`);
    await logIn();
    await page.evaluate('window.isSameDocument = true');
    await follow(link);
    expect(await page.evaluate('!!window.isSameDocument')).toBe(library !== 'none');
    return { page, follow, press, logIn };
  }
  const question = library === 'none' ? 'beforeunload' : 'confirm';

  test('an untouched page stores nothing and never warns', async () => {
    const { page, follow, press } = await open('Edit');
    await page.click('#title');
    await page.hasState(CLEAN);
    await follow('New');
    await page.hasState(CLEAN);
    await follow('Edit');
    await press('Stay');
    await page.hasState(CLEAN);
    expect([await site.get('/records'), page.asked]).toEqual([[SAVED], []]);
  });

  test('every edit survives a link and a reload, and the save shows its flash message', async () => {
    const { page, follow, press } = await open('Edit');
    await editAll(page);
    await follow('All');
    expect(page.asked).toEqual([question]);
    for (const comeBack of [() => follow('Edit'), () => page.reload()]) {
      await comeBack();
      await page.hasState({ dirty: true, stored: 1, conflicts: [] });
      expect(await page.evaluate(seen)).toEqual(EDITED);
    }
    await press('Save');
    expect(await page.textContent('#flash')).toBe('Saved.');
    await page.hasState({ stored: 0 });
    await follow('Edit');
    await page.hasState(CLEAN);
    expect(await site.get('/records')).toEqual([EDITED]);
  });

  test('every edit survives a refusal, which comes at another address', async () => {
    const { page, press } = await open('Edit');
    await editAll(page, 'bad');
    await press('Save');
    await page.getByText('Title will not do').waitFor();
    await page.hasState(REFUSED);
    expect(page.asked).toEqual([]);
    await page.retype('#title', 'Mine');
    await page.goto(`${site.url}/orders/1/edit`);
    await page.hasState(RESTORED);
    expect(await page.evaluate(seen)).toEqual(EDITED);
    await press('Stay');
    await page.hasState(CLEAN);
    expect(await site.get('/records')).toEqual([EDITED]);
  });

  test('every edit survives an expired login', async () => {
    const { page, follow, press, logIn } = await open('Edit');
    await editAll(page);
    await page.evaluate("fetch('/expire').then(() => {})");
    await press('Save');
    await logIn();
    await follow('Edit');
    await page.hasState(OFFERED);
    await page.getByRole('button', { name: 'Restore' }).click();
    await page.hasState(RESTORED);
    await press('Save');
    await page.hasState({ stored: 0 });
    expect(await site.get('/records')).toEqual([EDITED]);
  });

  test.each(['Save', 'Stay', 'Another'])(
    'nothing is offered after %s of a new record',
    async (name) => {
      const { page, follow, press } = await open('New');
      await page.retype('#title', 'bad');
      await press(name);
      await page.hasState(REFUSED);
      await page.retype('#title', 'Mine');
      await press(name);
      await page.hasState(name === 'Save' ? { stored: 0 } : CLEAN);
      await follow('New');
      await page.hasState(CLEAN);
      expect([await page.inputValue('#title'), page.asked]).toEqual(['', []]);
      expect((await site.get('/records')).map(({ title }) => title)).toEqual(['Tea', 'Mine']);
    },
  );
});
