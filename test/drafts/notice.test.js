// What the notice says and does. test/users/notice.test.js has it with real keys, styles and a policy.
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { hidden, text } from '../support/markup.js';
import { button, edit, list } from '../support/rows-markup.js';
import { ENTRIES, sleep, visitsBy, webStorage } from '../support/visits.js';

const noticeIn = (form) => form.querySelector('[data-formwire-notice]');
const partsIn = (root, name) => [...(root?.querySelectorAll(`[data-part=${name}]`) ?? [])];
const textsIn = (root, name) => partsIn(root, name).map(({ textContent }) => textContent);
/** Each field's title and values. */
const fieldsIn = (form) =>
  partsIn(form, 'field').map((each) => [...textsIn(each, 'title'), ...textsIn(each, 'value')]);
const soon = (look) => expect.poll(look, { timeout: 10_000 });
async function press(form, label, at = 0) {
  const find = () =>
    [...form.querySelectorAll('button')].filter(({ textContent }) => textContent === label)[at];
  await soon(find).toBeTruthy();
  find().click();
}

const price = (value) => `<label>Price: <input name=f1 value="${value}"></label>`;
/** The chosen one is the first, as happy-dom misreads a later `selected`. */
const options = (texts, chosen) =>
  Object.entries(texts)
    .sort(([a], [b]) => (+b === chosen) - (+a === chosen))
    .map(
      ([id, text]) =>
        `<option value=${id} ${id === `${chosen}` ? 'selected' : ''}>${text}</option>`,
    )
    .join('');

describe.each(ENTRIES)('%s', (entry) => {
  const visits = (more) => visitsBy(entry, { notice: true, ...more });

  test('has nothing to say with no draft, or for an edit', async () => {
    const { form, fields } = await visits().visit(price(10));
    edit(fields.f1, '12');
    await sleep(300);
    expect(noticeIn(form)).toBeNull();
  });

  test('tells of a restored draft and its time, and is no part of the form', async () => {
    const { visit, storage } = visits();
    edit((await visit(price(10))).fields.f1, '12');
    const { form, sent } = await visit(`<form lang=en-GB>${price(10)}</form>`);
    const time = new Date(JSON.parse(storage.getItem('k')).savedAt).toLocaleString('en-GB', {
      dateStyle: 'medium',
      timeStyle: 'short',
    });
    await soon(() => textsIn(form, 'text')).toEqual([
      `Your unsaved changes from ${time} have been restored.`,
    ]);
    expect([form.firstChild === noticeIn(form), sent()]).toEqual([true, 'f1=12']);
    const submit = vi.fn((event) => event.preventDefault());
    form.addEventListener('submit', submit);
    await press(form, 'Discard changes');
    await soon(() => [sent(), noticeIn(form), storage.length]).toEqual(['f1=10', null, 0]);
    expect(submit).not.toHaveBeenCalled();
  });

  test.each([
    ['Dismiss', ({ form }) => press(form, 'Dismiss')],
    ['a save', ({ save }) => save()],
    ['stop', ({ job }) => job.stop()],
  ])('goes at %s, and leaves the values', async (_, end) => {
    const { visit } = visits();
    edit((await visit(price(10))).fields.f1, '12');
    const page = await visit(price(10));
    await soon(() => textsIn(page.form, 'text')).toHaveLength(1);
    await end(page);
    edit(page.fields.f1, '123');
    await sleep(250);
    expect([noticeIn(page.form), page.sent()]).toEqual([null, 'f1=123']);
  });

  test.each([
    ['Restore', 'f1=12'],
    ['Discard', 'f1=10'],
  ])('offers a draft where the page has no markup for it: %s', async (label, after) => {
    const { visit } = visits({ restore: 'ask' });
    edit((await visit(price(10))).fields.f1, '12');
    const { form, sent, job } = await visit(price(10));
    await press(form, label);
    await soon(() => [sent(), job.state.draft === 'offered']).toEqual([after, false]);
  });

  test('shows each conflict by labels and option texts, and text stays text', async () => {
    const page = (value, owner, size, isOn) => `${price(value)}
      <label for=o>Owner *</label><select id=o name=owner_id>${options({ 1: 'Ada', 2: 'Bo', 3: 'Cy' }, owner)}</select>
      <fieldset><legend>Size</legend>${['Small', 'Medium', 'Large'].map((label, at) => `<label><input type=radio name=f3 value=${at} ${at === size ? 'checked' : ''}> ${label}</label>`).join('')}</fieldset>
      <fieldset><legend>Days</legend>${['Monday', 'Tuesday'].map((label, at) => `<label><input type=checkbox name=f4 value=${at} ${at && isOn ? 'checked' : ''}> ${label}</label>`).join('')}</fieldset>
      ${text('order[dueDate]', value)}`;
    const { visit } = visits();
    const { fields } = await visit(page(10, 1, 0));
    edit(fields.f1, '<img src=x onerror=alert(1)>');
    edit(fields.owner_id, '2');
    edit(fields.f3[1], true);
    edit(fields.f4[0], true);
    edit(fields['order[dueDate]'], '');
    const { form, sent } = await visit(page(15, 3, 2, true));
    await soon(() => fieldsIn(form)).toEqual([
      ['Price', '<img src=x onerror=alert(1)>', '15'],
      ['Owner', 'Bo', 'Cy'],
      ['Size', 'Medium', 'Large'],
      ['Days', 'Monday', 'Tuesday'],
      ['Due date', 'Empty', '15'],
    ]);
    expect([form.querySelector('img'), textsIn(form, 'text').join()]).toEqual([
      null,
      expect.not.stringContaining('restored'),
    ]);
    await press(form, 'Use my draft', 1);
    await press(form, 'Keep saved version', 0);
    await soon(() => fieldsIn(form).map(([title]) => title)).toEqual(['Size', 'Days', 'Due date']);
    expect(sent()).toBe('f1=15&owner_id=2&f3=2&f4=1&order[dueDate]=15');
  });

  test('names a row by its list and its number', async () => {
    const row = (key, [id, qty] = ['', '']) =>
      `${hidden(`r[${key}][id]`, id)}<label>Quantity ${text(`r[${key}][q]`, qty)}</label>`;
    const page = (...rows) =>
      list('r', row, rows).replace('<template>', '<legend>Lines</legend>$&');
    const { visit } = visits();
    const first = await visit(page('71', '82', '93'));
    edit(first.fields['r[1][q]'], '5');
    button(first.form, 'remove', 2, 'r').click();
    const { form } = await visit(page('71', '86', '94'));
    await soon(() => fieldsIn(form)).toEqual([
      ['Lines · Row 2 · Quantity', '5', '6'],
      ['Lines · Row 3', 'Removed', 'Quantity: 4'],
    ]);
  });

  test('shows what has not come back as the user saw it, after reloads too', async () => {
    const author = (texts) => `<label>Author <select name=f2>${options(texts)}</select></label>`;
    const row = (at) => `<tr><td>${text(`form-${at}-f3`)}`;
    const table = (rows) => `<table><thead><tr><th>Chapter<tbody>${rows.map(row).join('')}</table>`;
    const { visit } = visits();
    const { fields } = await visit(
      `${price(10)}${author({ 1: 'Ada', 42: 'Bo' })}${table([0, 1])}<label>Gift note <textarea name=f4></textarea></label>`,
    );
    edit(fields.f2, '42');
    edit(fields['form-1-f3'], 'Two');
    edit(fields.f4, 'Dear Cy,\nenjoy');
    const later = price(10) + author({ 1: 'Ada' }) + table([0]);
    edit((await visit(later)).fields.f1, '12');
    const { form, job } = await visit(later);
    await soon(() => fieldsIn(form)).toEqual([
      ['Author', 'Bo'],
      ['Row 2 · Chapter', 'Two'],
      ['Gift note', 'Dear Cy,\nenjoy'],
    ]);
    await press(form, 'Discard', 1);
    await soon(() => job.state.unrestored.map(({ name }) => name)).toEqual(['f2', 'f4']);
  });

  test('says that a draft cannot be kept, until it can', async () => {
    const { form, fields } = await visits({ storage: webStorage([], 1000) }).visit(price(10));
    edit(fields.f1, 'x'.repeat(2000));
    await soon(() => textsIn(form, 'text').join()).toMatch(/storage is full/);
    edit(fields.f1, 'x');
    await soon(() => noticeIn(form)).toBeNull();
    const blocked = await visits({ storage: { getItem: () => JSON.parse('') } }).visit(price(10));
    await soon(() => textsIn(blocked.form, 'text').join()).toMatch(/cannot keep a draft/);
  });

  test('takes its words from messages, and else from the page', async () => {
    const metas =
      '<meta name=formwire-notice-restore content=Wiederherstellen><meta name=formwire-notice-discard content=Nein>';
    document.head.insertAdjacentHTML('beforeend', metas);
    onTestFinished(() =>
      document.querySelectorAll('meta[name^=formwire]').forEach((each) => each.remove()),
    );
    const messages = { notice: { offered: 'Ein <b>Entwurf</b>.', discard: 'Verwerfen' } };
    const { visit } = visits({ restore: 'ask', messages });
    edit((await visit(price(10))).fields.f1, '12');
    const { form } = await visit(price(10));
    await soon(() => noticeIn(form)?.textContent).toBe(
      'Ein <b>Entwurf</b>.WiederherstellenVerwerfen',
    );
  });

  test('replaces a copy of itself that comes with the markup', async () => {
    const { visit } = visits();
    edit((await visit(price(10))).fields.f1, '12');
    const { form } = await visit(price(10));
    await soon(() => textsIn(form, 'text')).toHaveLength(1);
    const cached = await visit(form.innerHTML);
    await soon(() => textsIn(cached.form, 'text')).toHaveLength(1);
    expect(cached.form.querySelectorAll('[data-formwire-notice]')).toHaveLength(1);
  });
});
