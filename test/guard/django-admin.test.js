// Django's real admin, with the one template that the manual gives.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { CLEAN, DJANGOS, newUser, OFFERED, pathOf, REFUSED, RESTORED, start } from './harness.js';

const [RECIPE] = /{% extends.*?{% endblock %}/s.exec(
  readFileSync(pathOf('../../docs/guard.md'), 'utf8'),
);
const [CHANGE, ADD] = ['/admin/shop/order/1/change/', '/admin/shop/order/add/'];

const SAVED = {
  title: 'Tea',
  price: '2.00',
  due: '2030-01-05T09:30:00',
  paid: false,
  customer: 'Ada',
  tags: ['Green', 'Black'],
  scan: null,
  lines: ['1 A', '1 B'],
};
const EDITED = {
  ...SAVED,
  title: 'Mine',
  price: '3.50',
  due: '2030-01-17T12:00:00',
  paid: true,
  customer: 'Grace',
  tags: ['Black', 'White'],
  lines: ['5 B', '1 C', '1 D'],
};

/** The record, as the user sees it in the widgets. */
function seen() {
  const all = (selector) => [...document.querySelectorAll(selector)];
  const { title, price, due_0, due_1, paid } = document.querySelector('[data-formwire]').elements;
  const rows = all('.dynamic-lines').filter((row) => !row.querySelector('[name$=DELETE]:checked'));
  return {
    title: title.value,
    price: (+price.value).toFixed(2),
    due: `${due_0.value}T${due_1.value.padEnd(8, ':00')}`,
    paid: paid.checked,
    customer: all('.select2-selection__rendered')[0].title,
    tags: all('#id_tags_to option')
      .map(({ text }) => text)
      .sort((a, b) => 'GBW'.indexOf(a[0]) - 'GBW'.indexOf(b[0])),
    scan: null,
    lines: rows.map((row) =>
      ['qty', 'sku'].map((name) => row.querySelector(`[name$=${name}]`).value).join(' '),
    ),
  };
}

async function addLine(page, sku) {
  await page.click('.add-row a');
  await page.locator('.dynamic-lines [name$=sku]').last().pressSequentially(sku);
}

async function editAll(page, title = 'Mine') {
  await page.retype('#id_title', title);
  await page.retype('#id_price', '3.5');
  await page.click('#calendarlink0');
  await page.locator('#calendarin0').getByText('17', { exact: true }).click();
  await page.click('#clocklink0');
  await page.getByText('Noon').click();
  await page.click('#id_paid');
  await page.click('.select2-selection');
  await page.locator('.select2-search__field').pressSequentially('Gr');
  await page.locator('.select2-results__option', { hasText: 'Grace' }).click();
  await page.click('#id_tags_from option:text("White")');
  await page.click('.selector-add');
  await page.click('#id_tags_to option:text("Green")');
  await page.click('.selector-remove');
  await page.click('#id_lines-0-DELETE');
  await page.retype('#id_lines-1-qty', '5');
  await addLine(page, 'C');
  await addLine(page, 'D');
}

const press = (page, name) => page.loading(() => page.locator(`[name=${name}]`).first().click());

async function logIn(page) {
  await page.fill('#id_username', 'ann');
  await page.fill('#id_password', 'secret');
  await page.loading(() => page.keyboard.press('Enter'));
}

describe.each(DJANGOS)('%s', (_, python, major) => {
  const home = mkdtempSync(join(tmpdir(), 'formwire-admin-'));
  const sites = {};

  async function serve(name, template) {
    mkdirSync(join(home, name, 'admin'), { recursive: true });
    writeFileSync(join(home, name, 'admin/base_site.html'), template);
    sites[name] = await start(
      python,
      '-B',
      'admin/serve.py',
      join(home, name),
      pathOf('../../dist'),
    );
  }

  beforeAll(async () => {
    const plain = RECIPE.replace(/Formwire.configure.*/, '');
    await serve('guard', RECIPE);
    await serve(
      'auto',
      plain.replace('-guard.', '-auto.').replace("'guard'", "'draft warn native'"),
    );
    await serve('auto, as a guard', RECIPE.replace('-guard.', '-auto.'));
    await serve('enhance', plain.replace('-guard.', '-auto.').replace("'guard'", "'draft warn'"));
  });
  afterAll(() => {
    for (const site of Object.values(sites)) site.stop();
    rmSync(home, { recursive: true });
  });

  async function open(path, site = sites.guard) {
    expect(parseInt((await site.get('/reset')).version)).toBeGreaterThanOrEqual(major);
    const page = await newUser();
    const visit = (to) => page.goto(site.url + to);
    await visit(path);
    await logIn(page);
    return { page, visit, get: site.get };
  }

  test.each(['guard', 'auto'])(
    'an untouched page stores nothing and never warns: %s',
    async (name) => {
      const { page, visit, get } = await open(CHANGE, sites[name]);
      for (const path of [CHANGE, ADD, CHANGE]) {
        await page.click('#content h1');
        await page.keyboard.press('Tab');
        await page.hasState(CLEAN);
        await visit(path);
      }
      await press(page, '_save');
      await visit(CHANGE);
      await page.hasState(CLEAN);
      expect([await get('/orders'), page.asked]).toEqual([[SAVED], []]);
    },
  );

  test('to highlight or to filter the tags is no edit', async () => {
    const { page } = await open(CHANGE);
    await page.click('#id_tags_from option');
    await page.click('#id_tags_to option');
    await page.locator('.selector-filter input').last().pressSequentially('Bl');
    await page.hasState(CLEAN);
  });

  test.each(['guard', 'auto'])(
    'a key before the widgets start does not make them an edit: %s',
    async (name) => {
      const { page, get } = await open(CHANGE, sites[name]);
      let release;
      const held = new Promise((resolve) => (release = resolve));
      await page.route('**/icon-addlink.svg', (route) => held.then(() => route.continue()));
      await page.route('**/change_form.js', (route) => held.then(() => route.continue()));
      await page.reload({ waitUntil: 'domcontentloaded' });
      await page.retype('#id_title', 'Mine');
      expect(await page.locator('#id_tags_to').count()).toBe(0);
      await page.loading(release);
      await page.reload();
      await page.hasState(RESTORED);
      await press(page, '_save');
      expect(await get('/orders')).toEqual([{ ...SAVED, title: 'Mine' }]);
    },
  );

  test.each(['guard', 'auto, as a guard'])(
    'every edit survives two reloads, and the database holds what the user saw: %s',
    async (name) => {
      const { page, visit, get } = await open(CHANGE, sites[name]);
      await editAll(page);
      expect(await page.evaluate(seen)).toEqual(EDITED);
      for (let count = 0; count < 2; count++) {
        await page.reload();
        await page.hasState(RESTORED);
        expect(await page.evaluate(seen)).toEqual(EDITED);
      }
      await page.setInputFiles('#id_scan', {
        name: 'a.txt',
        mimeType: 'text/plain',
        buffer: Buffer.from('Scan'),
      });
      await press(page, '_save');
      await page.getByText('was changed successfully').waitFor();
      await page.hasState({ stored: 0 });
      await visit(CHANGE);
      await page.hasState(CLEAN);
      expect(await get('/orders')).toEqual([{ ...EDITED, scan: 'Scan' }]);
      expect(page.asked).toEqual(['beforeunload', 'beforeunload']);
    },
  );

  test.each([0, 1])(
    'added row %i stays away once it is removed, and the other comes back once',
    async (at) => {
      const { page, get } = await open(CHANGE);
      await addLine(page, 'C');
      await addLine(page, 'D');
      await page.hasState({ stored: 1 });
      await page.locator('.dynamic-lines .inline-deletelink').nth(at).click();
      await page.reload();
      await page.hasState(RESTORED);
      await press(page, '_save');
      expect(await get('/orders')).toEqual([
        { ...SAVED, lines: ['1 A', '1 B', at ? '1 C' : '1 D'] },
      ]);
    },
  );

  test('a chosen file is unsaved, though no draft holds it', async () => {
    const { page } = await open(CHANGE);
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.click('#id_scan')]);
    await chooser.setFiles({ name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.from('Scan') });
    await page.hasState({ dirty: true, stored: 0 });
  });

  test('every edit survives a refusal, its reload, and a new visit', async () => {
    const { page, visit, get } = await open(CHANGE);
    await editAll(page, 'bad');
    await press(page, '_save');
    await page.getByText('Not this title').waitFor();
    await page.hasState(REFUSED);
    expect(page.asked).toEqual([]);
    await page.retype('#id_title', 'Mine');
    for (const comeBack of [() => page.reload(), () => visit(CHANGE)]) {
      await comeBack();
      await page.hasState(RESTORED);
      expect(await page.evaluate(seen)).toEqual(EDITED);
    }
    await press(page, '_continue');
    await page.hasState(CLEAN);
    expect(await get('/orders')).toEqual([EDITED]);
  });

  test('a save from the page of a refusal ends the draft', async () => {
    const { page, visit, get } = await open(ADD);
    await page.retype('#id_title', 'bad');
    await addLine(page, 'C');
    await press(page, '_save');
    await page.hasState(REFUSED);
    await page.retype('#id_title', 'New');
    await press(page, '_save');
    await visit(ADD);
    await page.hasState(CLEAN);
    expect((await get('/orders'))[1]).toMatchObject({ title: 'New', lines: ['1 C'] });
  });

  test('every edit survives an expired login', async () => {
    const { page, get } = await open(CHANGE);
    await editAll(page);
    await get('/expire');
    await press(page, '_save');
    await logIn(page);
    await page.hasState(OFFERED);
    await page.getByRole('button', { name: 'Restore' }).click();
    await page.hasState(RESTORED);
    expect(await page.evaluate(seen)).toEqual(EDITED);
    await press(page, '_save');
    await page.hasState({ stored: 0 });
    expect([await get('/orders'), page.asked]).toEqual([[EDITED], []]);
  });

  test.each(['_save', '_continue', '_addanother'])(
    'nothing is offered after %s of a new record',
    async (name) => {
      const { page, visit, get } = await open(ADD);
      await page.retype('#id_title', 'New');
      await page.retype('#id_price', '3.5');
      await addLine(page, 'C');
      await press(page, name);
      await page.getByText('was added successfully').waitFor();
      await page.hasState(name === '_save' ? { stored: 0 } : CLEAN);
      await visit(ADD);
      await page.hasState(CLEAN);
      expect(await page.inputValue('#id_title')).toBe('');
      expect((await get('/orders'))[1]).toMatchObject({
        title: 'New',
        price: '3.50',
        lines: ['1 C'],
      });
      expect(page.asked).toEqual([]);
    },
  );

  test('nothing is offered to the first record after "Save as new"', async () => {
    const path = CHANGE.replace('order', 'copy');
    const { page, visit, get } = await open(path);
    await page.retype('#id_title', 'Copy');
    await press(page, '_saveasnew');
    await visit(path);
    await page.hasState(CLEAN);
    expect(await get('/orders')).toEqual([SAVED, { ...SAVED, title: 'Copy' }]);
  });

  test("a colleague's change is a conflict, and Discard gives the record back", async () => {
    const { page, get } = await open(CHANGE);
    await editAll(page);
    await get('/retitle');
    await page.reload();
    await page.hasState({ conflicts: [{ name: 'title', draft: 'Mine', page: 'Theirs' }] });
    expect(await page.evaluate(seen)).toEqual({ ...EDITED, title: 'Theirs' });
    await page.getByRole('button', { name: 'Discard' }).first().click();
    await page.hasState({ conflicts: [], draft: 'none' });
    // The rows that were added stay, blank, and still count.
    await page.locator('#id_lines-3-sku').pressSequentially('E');
    await press(page, '_save');
    expect(await get('/orders')).toEqual([
      { ...SAVED, title: 'Theirs', lines: ['1 A', '1 B', '1 E'] },
    ]);
  });

  test("where formwire sends, a refusal has Django's own words", async () => {
    const { page, get } = await open(CHANGE, sites.enhance);
    await page.retype('#id_title', 'bad');
    await page.retype('#id_lines-1-qty', '9');
    await page.fill('#id_lines-1-sku', '');
    await page.locator('[name=_save]').first().click();
    await page.hasState({
      ...REFUSED,
      status: 'invalid',
      errors: [
        { name: 'title', message: 'Not this title' },
        { name: 'lines-1-sku', message: 'This field is required.' },
      ],
    });
    expect(await get('/orders')).toEqual([SAVED]);
  });
});
