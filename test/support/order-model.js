// What a user of the order page should see, and what its server should hold, step by step.
import { expect } from 'vitest';

/** A copy of the model's tree that keeps hold of each row, whose id may change later. */
const capture = (rows) => rows?.map((row) => ({ row, value: row.value, rows: capture(row.rows) }));
const bringBack = (copies) =>
  copies?.map(({ row, value, rows }) => Object.assign(row, { value, rows: bringBack(rows) }));
const flat = (items = []) => items.flatMap((item) => [item, ...flat(item.rows)]);
const copyOf = ({ title, note, rows }) => ({ title, note, rows: capture(rows) });
const plain = (rows, withIds) =>
  rows?.map(({ id = '', value, rows }) => ({
    ...(withIds && { id }),
    value,
    rows: plain(rows, withIds),
  }));
const view = ({ title, note, rows }, withIds = true) => ({
  title,
  note,
  rows: plain(rows, withIds),
});

/** Runs in the page: all that is in sight, with each row's id and error. */
async function look() {
  const dirty = await window.isDirty();
  const rowsIn = (list) =>
    list
      ? [...list.children]
          .filter((row) => row.matches('[data-row]') && row.checkVisibility())
          .map((row) => ({
            id: row.children[0].value,
            value: row.children[1].value,
            error: row.children[2].textContent,
            rows: rowsIn(row.querySelector('fieldset')),
          }))
      : undefined;
  const { title, note } = document.forms[0].elements;
  const rows = rowsIn(document.querySelector('fieldset'));
  return { title: title.value, note: note.value, rows, dirty };
}

/** Plays some steps in a page. With `resets: 'as a revert'`, a reset goes to what the server holds. */
export async function play(page, site, steps, resets) {
  const seen = structuredClone(site.order);
  let [markup, held] = [copyOf(seen), copyOf(seen)];
  /** The form as it was submitted, while its answer is awaited. */
  let sent;

  const ready = (tab) => tab.waitForFunction('window.isReady', null, { polling: 5 });
  const isDirty = () => JSON.stringify(view(seen)) !== JSON.stringify(view(site.order));
  async function check(tab) {
    const found = await tab.evaluate(look);
    expect({ ...view(found), dirty: found.dirty }).toEqual({ ...view(seen), dirty: isDirty() });
    return found;
  }

  /** A list of the model, and its element: the outer one, or that of one of its rows. */
  function listAt(outer) {
    const top = page.locator('form > fieldset');
    if (outer === null || !seen.rows.length) return [seen.rows, top];
    const at = outer % seen.rows.length;
    return [seen.rows[at].rows, rowAt(top, at).locator('> fieldset')];
  }
  const rowAt = (list, at) => list.locator('> [data-row]:not([hidden])').nth(at);
  // Playwright's own waiting for a still element would take most of the time.
  const press = (locator) => locator.click({ force: true });

  async function type(locator, value) {
    await locator.selectText({ force: true });
    await page.keyboard.press(value || 'Backspace');
  }

  /** The server saves, and the model learns its ids. */
  function save() {
    site.pending.save();
    expect(view(site.order, false)).toEqual(
      view({ ...sent, note: sent.note.toUpperCase() }, false),
    );
    const saved = flat(site.order.rows);
    for (const { row } of [...flat(markup.rows), ...flat(held.rows), ...flat(capture(seen.rows))])
      row.id = '';
    flat(sent.rows).forEach(({ row }, at) => (row.id = saved[at].id));
    held = { ...sent, note: site.order.note };
    if (seen.note === sent.note) seen.note = held.note;
  }

  /** The name that the row at a position of the submit was sent under. */
  function sentNames(rows = [], name = 'rows') {
    return rows.flatMap((row, key) =>
      row.gone === '1'
        ? []
        : [`${name}[${key}][value]`, ...sentNames(row.rows, `${name}[${key}][rows]`)],
    );
  }

  const ACTIONS = {
    async field({ at, value }) {
      const name = at % 2 ? 'title' : 'note';
      await type(page.locator(`[name=${name}]`), (seen[name] = value));
    },
    async add({ outer }) {
      const [rows, list] = listAt(outer);
      rows.push({ id: '', value: '', ...(rows === seen.rows && { rows: [] }) });
      await press(list.locator('> [data-rows-add]'));
    },
    async row({ action, outer, at, value }) {
      const [rows, list] = listAt(outer);
      const [from, to] = [at % rows.length, (at % rows.length) + (action === 'up' ? -1 : 1)];
      if (!rows.length) return;
      if (action === 'type')
        return type(rowAt(list, from).locator('> [type=text]'), (rows[from].value = value));
      if (action === 'remove') rows.splice(from, 1);
      else if (to in rows) rows.splice(to, 0, ...rows.splice(from, 1));
      else return;
      await press(rowAt(list, from).locator(`> [data-rows-${action}]`));
    },
    async revert({ action }) {
      const to = action === 'reset' && resets !== 'as a revert' ? markup : held;
      Object.assign(seen, { ...to, rows: bringBack(to.rows) });
      await press(page.locator(`#${action}`));
      await page.evaluate('window.reverting');
      await expect
        .poll(async () => view(await page.evaluate(look)), { interval: 10, timeout: 5000 })
        .toEqual(view(seen));
    },
    async submit() {
      await press(page.locator('#save'));
      if (sent) return;
      sent = copyOf(seen);
      await expect.poll(() => site.pending, { interval: 5, timeout: 10_000 }).toBeTruthy();
    },
    async answer({ action, at }) {
      if (!sent) await ACTIONS.submit();
      const { pending } = site;
      const rows = flat(sent.rows);
      const blamed = action === '422' && rows.length ? rows[at % rows.length] : undefined;
      if (action === '200') save();
      if (action === 'drop') pending.drop();
      else if (blamed)
        pending.answer(422, { [sentNames(pending.sent.rows)[at % rows.length]]: 'Bad' });
      else pending.answer(action === '200' ? 200 : 500, site.order);
      site.pending = sent = undefined;
      await page.waitForFunction("!document.querySelector('[aria-busy]')", null, { polling: 5 });
      const errors = flat((await page.evaluate(look)).rows).map(({ error }) => error);
      expect(errors).toEqual(
        flat(seen.rows).map((row) =>
          row === blamed?.row && row.value === blamed.value ? 'Bad' : '',
        ),
      );
    },
    async reload({ at }) {
      // The server may or may not have saved what is on its way.
      const typed = seen.note;
      if (sent && at % 2) save();
      site.pending = sent = undefined;
      await page.reload();
      await ready(page);
      // The note may be as the user last saw it, or as the server has spelled that.
      if ((await page.evaluate(look)).note === typed) seen.note = typed;
      // The new page has elements of its own, for the rows that the server holds.
      const rendered = structuredClone(site.order);
      const byId = new Map(flat(rendered.rows).map((row) => [row.id, row]));
      [markup, held] = [copyOf(rendered), copyOf(rendered)];
      const adopt = (rows) =>
        rows?.map(({ id, value, rows }) =>
          Object.assign(byId.get(id) ?? { id }, { value, rows: adopt(rows) }),
        );
      seen.rows = adopt(seen.rows);
    },
    async tab() {
      await page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));
      const other = await page.context().newPage();
      await other.goto(site.url);
      await ready(other);
      await check(other);
      await other.close({ runBeforeUnload: false });
    },
  };
  const KINDS = {
    type: 'row',
    remove: 'row',
    up: 'row',
    down: 'row',
    reset: 'revert',
    200: 'answer',
    422: 'answer',
    500: 'answer',
    drop: 'answer',
  };

  await page.goto(site.url);
  await ready(page);
  for (const [at, step] of steps.entries()) {
    try {
      await ACTIONS[KINDS[step.action] ?? step.action](step);
      await check(page);
    } catch (error) {
      const played = steps
        .slice(0, at + 1)
        .map(({ action, outer, at, value }) => `${action}:${outer}:${at}:${value}`);
      error.message = `after ${played.join(' ')}\n${error.message}`;
      throw error;
    }
  }
}
