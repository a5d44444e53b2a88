// editRows, track, persist and a sender on one form.
import { afterEach, describe, expect, test, vi } from 'vitest';
import { deserialize, fill, serialize } from '../../src/index.ts';
import { forDjango } from '../../src/presets/index.ts';
import { editRows } from '../../src/rows/index.ts';
import { persist, track } from '../../src/state/index.ts';
import { enhance, handleSubmit } from '../../src/submit/index.ts';
import { box, hidden, text } from '../support/markup.js';
import { render } from '../support/render.js';
import { button, edit, list, rowsIn } from '../support/rows-markup.js';
import { filterAt, isolated, memory, query, until } from '../support/state-checks.js';

const stops = [];
const leave = () => stops.splice(0).forEach((stop) => stop());
afterEach(leave);

const sent = (form) => decodeURIComponent(serialize(form));
const press = (...where) => button(...where).click();
const mark = (key) => hidden(`lines[${key}][gone]`, '0', 'data-rows-destroy');
const lineOf = (extra) => (key, item) =>
  hidden(`lines[${key}][id]`, item?.id ?? '') +
  text(`lines[${key}][sku]`, item?.sku) +
  (extra?.(key, item) ?? '');
const [A, B] = [
  { id: '7', sku: 'A' },
  { id: '8', sku: 'B' },
];
const order = (items = [A, B], extra) => text('title', 'T') + list('lines', lineOf(extra), items);

/** Loads a page. Each of the SENDERS calls `saved(record)` once `answer(record)` is called. */
async function open(html, storage = memory(), { sender = 'enhance', options = {} } = {}) {
  leave();
  const form = render(`<form method=post>${html}<p data-error-for=""></p></form>`);
  const rows = editRows(form, options);
  const tracker = track(form, options);
  const draft = persist(form, { ...options, key: 'k', storage });
  let resolve;
  const waiting = () => new Promise((each) => (resolve = each));
  async function saved(record) {
    await fill(form, record, { ...options, rows: rows.resize });
    tracker.commit();
    draft.clear();
  }
  stops.push(draft.stop, tracker.stop, rows.stop, SENDERS[sender](form, waiting, saved, options));
  const report = await draft.ready;
  async function submit() {
    resolve = undefined;
    form.requestSubmit();
    await until(() => resolve);
  }
  async function answer(record = {}) {
    resolve(record);
    await until(() => !form.hasAttribute('aria-busy'));
  }
  const drafted = () => {
    document.dispatchEvent(new Event('visibilitychange'));
    return Object.keys(JSON.parse(storage.getItem('k'))?.parts ?? {});
  };
  return { form, fields: form.elements, rows, tracker, storage, report, submit, answer, drafted };
}

const SENDERS = {
  enhance: (form, waiting, saved, options) =>
    enhance(form, {
      ...options,
      fetch: async () => Response.json(await waiting()),
      onSuccess: async (response) => saved(await response.json()),
    }),
  handleSubmit: (form, waiting, saved) => handleSubmit(form, async () => saved(await waiting())),
  "the page's own, with aria-busy"(form, waiting, saved) {
    form.addEventListener('submit', async (event) => {
      event.preventDefault();
      form.setAttribute('aria-busy', 'true');
      await null;
      await saved(await waiting());
      form.removeAttribute('aria-busy');
    });
    return () => {};
  },
};

describe.each(Object.keys(SENDERS))('a save by %s', (sender) => {
  test('leaves what is typed meanwhile unsaved, and takes the answer for the rest', async () => {
    const { form, fields, tracker, submit, answer, drafted } = await open(
      order() + text('note'),
      memory(),
      { sender },
    );
    press(form, 'add');
    edit(fields.title, 'sent');
    await submit();
    edit(fields.title, 'later');
    await answer({ title: 'Sent', note: 'new', lines: [A, B, { id: 9, sku: '' }] });
    expect([tracker.changes(), drafted(), fields.note.value]).toEqual([
      { title: 'later' },
      ['title'],
      'new',
    ]);
    await tracker.revert();
    expect([fields.title.value, fields['lines[2][id]'].value, tracker.dirty, drafted()]).toEqual([
      'Sent',
      '9',
      false,
      [],
    ]);
  });

  test('gives a new id to its row, wherever that is and however the server sorts', async () => {
    const { form, fields, tracker, submit, answer } = await open(order(), memory(), { sender });
    press(form, 'add');
    edit(fields['lines[2][sku]'], 'N');
    await submit();
    press(form, 'up', 2);
    press(form, 'add');
    edit(fields['lines[0][sku]'], 'A2');
    await answer({ lines: [{ id: 9, sku: 'N' }, B, A] });
    const { lines } = serialize(form, { hash: true });
    expect([lines, tracker.dirty]).toEqual([
      [{ ...A, sku: 'A2' }, { id: '9', sku: 'N' }, B, { id: '', sku: '' }],
      true,
    ]);
  });

  test.each([
    ['the saved rows', (key, item) => (item ? mark(key) : '')],
    ['the template too', mark],
  ])('ends a row that a control in %s has destroyed', async (_, extra) => {
    const { form, fields, storage, submit, answer } = await open(order([A, B], extra), memory(), {
      sender,
    });
    press(form, 'remove', 0);
    await submit();
    await answer({ lines: [B] });
    edit(fields['lines[0][sku]'], 'B2');
    const expected = 'title=T&lines[0][id]=8&lines[0][sku]=B2&lines[0][gone]=0';
    expect(sent(form)).toBe(expected);
    const next = await open(order([B], extra), storage);
    expect([sent(next.form), next.report.rejected]).toEqual([expected, []]);
  });

  test.each([
    ['a revert', ({ tracker }) => tracker.revert()],
    ['a reset', ({ form }) => form.reset()],
  ])('is followed by a dirty form after %s meanwhile', async (_, undo) => {
    const page = await open(order(), memory(), { sender });
    edit(page.fields['lines[0][sku]'], 'A2');
    await page.submit();
    await undo(page);
    await page.answer({ lines: [{ ...A, sku: 'A2' }, B] });
    expect([page.tracker.changes(), page.drafted()]).toEqual([{ lines: [A, B] }, ['lines']]);
  });
});

test('an answer that deserialize writes keeps its ids, in whichever rows they land', async () => {
  const form = render(order([A, B], mark));
  const [rows, tracker] = [editRows(form), track(form)];
  const lines = [B, { id: '9', sku: 'C' }, { id: '10', sku: 'D' }];
  async function save() {
    deserialize(form, { lines: await lines }, { rows: rows.resize });
    tracker.commit();
  }
  stops.push(rows.stop, tracker.stop, handleSubmit(form, save));
  press(form, 'remove', 0);
  form.requestSubmit();
  await until(() => !form.hasAttribute('aria-busy'));
  expect([serialize(form, { hash: true }).lines, tracker.dirty]).toMatchObject([lines, false]);
});

test('an answer with a new id for every row keeps an edit in its row', async () => {
  const { form, fields, submit, answer } = await open(order());
  await submit();
  edit(fields['lines[1][sku]'], 'B2');
  await answer({
    lines: [
      { ...A, id: 20 },
      { ...B, id: 21 },
    ],
  });
  expect(serialize(form, { hash: true }).lines).toEqual([
    { id: '20', sku: 'A' },
    { id: '21', sku: 'B2' },
  ]);
});

test('a new row that is removed during its save gets its id, so that the next save deletes it', async () => {
  const { form, submit, answer } = await open(order([], mark));
  press(form, 'add');
  await submit();
  press(form, 'remove');
  await answer({ lines: [A] });
  expect(serialize(form, { hash: true }).lines).toEqual([{ id: '7', gone: '1' }]);
});

test('a row keeps the id that a save has given it, if the page is left during that save', async () => {
  const { form, fields, storage, submit } = await open(order([A], mark));
  press(form, 'add');
  edit(fields['lines[1][sku]'], 'B');
  press(form, 'remove', 0);
  await submit();
  const next = await open(order([B], mark), storage);
  expect([serialize(next.form, { hash: true }).lines, next.tracker.dirty]).toMatchObject([
    [B],
    false,
  ]);
});

test('an answer with no rows option removes no row', async () => {
  const form = render(order());
  stops.push(
    editRows(form).stop,
    handleSubmit(form, () => fill(form, { lines: [{ sku: 'A2' }] })),
  );
  form.requestSubmit();
  await until(() => !form.hasAttribute('aria-busy'));
  expect(serialize(form, { hash: true }).lines).toEqual([{ ...A, sku: 'A2' }, B]);
});

test("a save leaves a Django formset with the server's counts and keys", async () => {
  const row = (key, id = '') =>
    `${hidden(`l-${key}-id`, id)}${text(`l-${key}-url`)}<span data-rows-destroy>${box(`l-${key}-DELETE`)}</span>`;
  const html =
    hidden('l-TOTAL_FORMS', 2) +
    hidden('l-INITIAL_FORMS', 2) +
    list('l', row, [7, 8], '', '__prefix__');
  const { form, tracker, submit, answer } = await open(html, memory(), { options: forDjango });
  press(form, 'remove', 0, 'l');
  press(form, 'add', 0, 'l');
  await submit();
  press(form, 'add', 0, 'l');
  press(form, 'up', 3, 'l');
  await answer({
    l: [
      { id: 8, url: '' },
      { id: 9, url: '' },
    ],
  });
  expect(sent(form).replace(/l-|&l-\d-url=/g, '')).toBe(
    'TOTAL_FORMS=3&INITIAL_FORMS=2&0-id=8&2-id=&1-id=9',
  );
  press(form, 'remove', 1, 'l');
  expect(tracker.dirty).toBe(false);
});

test('a row that is added and removed leaves the form clean, though it has a destroy control', async () => {
  const { form, tracker, drafted } = await open(order([A], mark));
  press(form, 'add');
  press(form, 'remove', 1);
  expect([tracker.dirty, drafted(), rowsIn(form).length]).toEqual([false, [], 1]);
});

describe('a draft', () => {
  async function draftWith(html, act) {
    const page = await open(html);
    act(page);
    return page.storage;
  }

  test('keeps the part of a field that comes late, and writes it then', async () => {
    const storage = await draftWith(text('a') + text('note'), ({ fields }) =>
      edit(fields.note, 'Mine'),
    );
    const { form, fields, drafted, report } = await open(text('a'), storage);
    edit(fields.a, 'x');
    expect([report.unplaced, drafted()]).toEqual([['note'], ['a', 'note']]);
    form.insertAdjacentHTML('beforeend', text('note'));
    await until(() => sent(form) === 'a=x&note=Mine');
    expect(drafted().sort()).toEqual(['a', 'note']);
  });

  test('leaves a late field to a user who has edited it first', async () => {
    const storage = await draftWith(text('note'), ({ fields }) => edit(fields.note, 'Old'));
    const { form } = await open('', storage);
    form.insertAdjacentHTML('beforeend', text('note'));
    edit(form.lastChild, 'New');
    await query();
    expect([sent(form), sent((await open(text('note'), storage)).form)]).toEqual([
      'note=New',
      'note=New',
    ]);
  });

  test('keeps a late field of a row with that row, through a move', async () => {
    const note = (key) => text(`lines[${key}][note]`);
    const storage = await draftWith(order([A, B], note), ({ fields }) =>
      edit(fields['lines[0][note]'], 'Mine'),
    );
    press((await open(order(), storage)).form, 'down', 0);
    const { form } = await open(order([A, B], note), storage);
    expect(serialize(form, { hash: true }).lines).toEqual([
      { ...B, note: '' },
      { ...A, note: 'Mine' },
    ]);
  });

  test('keeps a text that a writer has refused', async () => {
    const html = text('a') + '<textarea name=body></textarea>';
    const storage = await draftWith(html, ({ fields }) => edit(fields.body, 'Long'));
    const options = { inputWriters: { textarea: (_, __, ___, { reject }) => reject('no') } };
    edit((await open(html, storage, { options })).fields.a, 'x');
    expect(sent((await open(html, storage)).form)).toBe('a=x&body=Long');
  });

  test('merges its rows with those that the server has added and deleted, and reports a real conflict', async () => {
    const qty = (key, item) => text(`lines[${key}][qty]`, item?.qty);
    const [C, D] = [
      { id: '9', sku: 'C', qty: '3' },
      { id: '10', sku: 'D' },
    ];
    const storage = await draftWith(order([A, B, C], qty), ({ form, fields }) => {
      edit(fields['lines[2][sku]'], 'C2');
      press(form, 'remove', 0);
      press(form, 'add');
    });
    const { form, report } = await open(order([D, A], qty), storage);
    expect(serialize(form, { hash: true }).lines.map((line) => Object.values(line).join())).toEqual(
      ['10,D,', ',C2,3', ',,'],
    );
    expect(report.rejected.map(({ name, value }) => [name, value])).toEqual([['lines', '9']]);
  });

  test('leaves a read-only total to the page, and keeps what a picker has put in a read-only input', async () => {
    const html = text('qty') + text('total', '', 'readonly') + text('due', '', 'readonly');
    const storage = await draftWith(html, ({ fields }) => {
      fields.qty.addEventListener('input', () => edit(fields.total, '20'));
      edit(fields.qty, '2');
      edit(fields.due, 'May');
    });
    expect(sent((await open(html, storage)).form)).toBe('qty=2&total=&due=May');
  });

  test('adds no row twice if the page is left during a save that succeeds', async () => {
    const { form, fields, storage, submit } = await open(order([A]));
    press(form, 'add');
    edit(fields['lines[1][sku]'], 'B');
    edit(fields.title, 'sent');
    await submit();
    edit(fields.title, 'T');
    const next = await open(order().replace('"T"', 'sent'), storage);
    expect([serialize(next.form, { hash: true }), next.tracker.changes()]).toEqual([
      { title: 'T', lines: [A, B] },
      { title: 'T' },
    ]);
  });

  test('of format 1 opens under the default key of its release', async () => {
    const key = `formwire:${location.pathname}${location.search}#order`;
    const storage = memory([
      [key, `{"version":1,"savedAt":${Date.now()},"parts":{"a":{"entries":[["a","Mine"]]}}}`],
    ]);
    const form = render(`<form id=order>${text('a')}</form>`);
    const draft = persist(form, { storage });
    stops.push(draft.stop);
    await draft.ready;
    expect(sent(form)).toBe('a=Mine');
  });

  test('with every addition to format 1 opens whole', async () => {
    const parts = `{"lines":{"entries":[["lines[0][sku]","B2"]],"rows":{"lines":[{"key":"0","from":1,"id":"8","unchanged":[["lines[0][id]","8"]]}]},
      "removed":{"lines":[{"from":0,"id":"7"}]}}}`;
    const stored = (digest) =>
      memory([
        [
          'k',
          `{"version":1,"savedAt":${Date.now()},"parts":${parts},"record":null,
        "submitted":{"names":["title"],"digest":${digest},"parts":{"title":{"entries":[["title","Since"]]}}}}`,
        ],
      ]);
    expect(sent((await open(order(), stored(1))).form)).toBe(
      'title=T&lines[0][id]=8&lines[0][sku]=B2',
    );
    expect((await open(order(), stored(116))).fields.title.value).toBe('Since');
  });
});

test('a revert or a restore that changes only the number of rows fires input at the list', async () => {
  const { form, tracker, storage } = await open(order());
  const heard = vi.fn(({ target }) => target.name);
  press(form, 'remove', 1);
  document.addEventListener('input', heard);
  const next = await open(order(), storage);
  press(next.form, 'remove', 0);
  heard.mockClear();
  await next.tracker.revert();
  document.removeEventListener('input', heard);
  expect([heard.mock.results.map(({ value }) => value), tracker.dirty]).toEqual([['lines'], true]);
});

test('two trackers have a baseline and options each, and one may start before the rows do', () => {
  const form = render(
    `<fieldset name=l data-rows><div data-row>${text('l[0][a]')}</div>${hidden('l[0][id]', 7)}</fieldset>${text('b')}`,
  );
  const [all, some] = [track(form), track(form, { exclude: ['b'] })];
  stops.push(all.stop, some.stop, editRows(form).stop);
  expect([all.dirty, some.dirty]).toEqual([false, false]);
  deserialize(form, { b: 'x' });
  expect([all.dirty, some.dirty]).toEqual([true, false]);
  deserialize(form, { l: [{ a: 'x' }] });
  all.commit();
  expect([all.changes(), some.changes()]).toEqual([{}, { l: [{ a: 'x', id: '7' }] }]);
});

test("a listener's entry counts as a change", () => {
  const form = render(text('a'));
  let body = 'x';
  form.addEventListener('formdata', ({ formData }) => formData.append('body', body));
  const tracker = track(form);
  stops.push(tracker.stop);
  body = 'y';
  expect([tracker.dirty, tracker.changes()]).toEqual([true, { body: 'y' }]);
});

test('resets go back to their default when another field is edited, in one step', () =>
  isolated(async () => {
    const seen = [];
    const { fields } = await filterAt('?page=3', text('q') + hidden('page', 1), {
      resets: ['page'],
      onChange: (data) => seen.push(data),
    });
    edit(fields.page, '4');
    expect(await query()).toBe('?page=4');
    edit(fields.q, 'a');
    await until(() => location.search === '?q=a');
    expect(seen.slice(1)).toEqual([
      { q: '', page: '4' },
      { q: 'a', page: '1' },
    ]);
  }));
