// A draft beside what someone else has changed since, and what of it finds no place.
import { describe, expect, test, vi } from 'vitest';
import { forDjango } from '../../src/presets/index.ts';
import { bridge } from '../../src/widgets/index.ts';
import { CONTROLS, editorAfter } from '../bridge/editor.js';
import { box, hidden, radio, select, text, ticked } from '../support/markup.js';
import { button, edit, list } from '../support/rows-markup.js';
import { ENTRIES, sleep, visitsBy } from '../support/visits.js';

const ASK = { conflicts: 'ask' };
const product = (price = '10', title = 'Tea', note = '') =>
  text('price', price) + text('title', title) + text('note', note);
const PRICE = { name: 'price', draft: '12', page: '15' };

const line = (key, { id = '', sku = '', qty = '' } = {}) =>
  hidden(`lines[${key}][id]`, id) +
  text(`lines[${key}][sku]`, sku) +
  text(`lines[${key}][qty]`, qty);
/** Each row is its id, its sku and its quantity, as in `7A1`. */
const order = (rows, row = line) =>
  list(
    'lines',
    row,
    rows.split(' ').map(([id, sku, qty]) => ({ id, sku, qty })),
  );
const rowsOf = (form) =>
  [...form.querySelectorAll('[data-row]:not([hidden])')]
    .map((row) =>
      [...row.querySelectorAll('input')]
        .slice(0, 3)
        .map(({ value }) => value)
        .join(''),
    )
    .join(' ');
const shows = (job, state) => vi.waitFor(() => expect(job.state).toMatchObject(state), 10_000);

describe.each(ENTRIES)('%s', (entry) => {
  /** The user has changed the price and the title, and a colleague the price. */
  async function inConflict(options = ASK) {
    const visits = visitsBy(entry, options);
    const { fields } = await visits.visit(product());
    edit(fields.price, '12');
    edit(fields.title, 'Mine');
    return { ...visits, ...(await visits.visit(product('15'))) };
  }

  test.each([
    ['what it held', '10', '12', 'restored', []],
    ["the draft's value", '12', '12', 'none', []],
    ['something else', '15', '15', 'offered', [PRICE]],
  ])('a field that holds %s', async (_, price, after, draft, conflicts) => {
    const { visit } = visitsBy(entry, ASK);
    edit((await visit(product())).fields.price, '12');
    const { fields, job } = await visit(product(price, 'Theirs'));
    expect([fields.price.value, fields.title.value]).toEqual([after, 'Theirs']);
    expect(job.state).toMatchObject({ draft, conflicts, unrestored: [] });
  });

  test('a change of case or of spelling is a conflict too', async () => {
    const { visit } = visitsBy(entry, ASK);
    const { fields } = await visit(product('10', 'Aa'));
    edit(fields.price, '12');
    edit(fields.title, 'Mine');
    const { job, report } = await visit(product('10.0', 'BB'));
    for (const found of [job.state.conflicts, report.rejected]) {
      expect(found.map(({ name }) => name)).toEqual(['price', 'title']);
    }
  });

  test('a conflict lasts through edits, reloads and a save', async () => {
    const { visit, fields, sent } = await inConflict();
    expect(sent()).toBe('price=15&title=Mine&note=');
    edit(fields.note, 'More');
    const second = await visit(product('15'));
    expect([second.sent(), second.job.state.conflicts]).toEqual([
      'price=15&title=Mine&note=More',
      [PRICE],
    ]);
    edit(second.fields.price, '10');
    await second.save();
    await shows(second.job, { conflicts: [{ ...PRICE, page: '10' }] });
    // The page has what it had at first, but by the user's own later word.
    const third = await visit(product('10', 'Mine', 'More'));
    expect([third.fields.price.value, third.job.state.conflicts]).toEqual([
      '10',
      [{ ...PRICE, page: '10' }],
    ]);
  });

  test.each([
    ['restoreDraft', ['price'], 'price=12&title=Mine&note='],
    ['restoreDraft', undefined, 'price=12&title=Mine&note='],
    ['discardDraft', ['price'], 'price=15&title=Mine&note='],
    ['discardDraft', ['price', 'title'], 'price=15&title=Tea&note='],
    ['discardDraft', undefined, 'price=15&title=Tea&note='],
  ])('%s(%j) settles it for good, be it written or not', async (choice, names, after) => {
    for (const conflicts of ['ask', 'draft']) {
      const { visit, job, sent } = await inConflict({ conflicts });
      expect(job.state.conflicts).toEqual([PRICE]);
      await job[choice](names);
      expect([sent(), job.state.conflicts]).toEqual([after, []]);
      const next = await visit(product('15'));
      expect([next.sent(), next.job.state.conflicts]).toEqual([after, []]);
    }
  });

  test('the draft that is chosen replaces a later edit, and two choices at once both hold', async () => {
    const { visit } = visitsBy(entry, ASK);
    const first = await visit(product());
    edit(first.fields.price, '12');
    edit(first.fields.title, 'Mine');
    const { job, fields, sent } = await visit(product('15', 'Theirs'));
    edit(fields.price, '99');
    await Promise.all([job.restoreDraft(['price']), job.restoreDraft(['title'])]);
    expect([sent(), job.state.conflicts]).toEqual(['price=12&title=Mine&note=', []]);
  });

  test('a name settles its own field, and none that only begins so', async () => {
    const page = (value) => text('price', value) + text('price-net', value);
    const { visit } = visitsBy(entry, ASK);
    for (const control of (await visit(page('10'))).fields) edit(control, '12');
    const { job } = await visit(page('15'));
    await job.discardDraft(['price']);
    expect(job.state.conflicts).toEqual([{ ...PRICE, name: 'price-net' }]);
  });

  test("typing the draft's value settles a conflict", async () => {
    const { job, fields } = await inConflict();
    edit(fields.price, '12');
    await shows(job, { conflicts: [] });
  });

  test('by default the draft is written, the conflict is listed, and a save ends all', async () => {
    const { visit, fields, sent, storage } = await inConflict({});
    expect(sent()).toBe('price=12&title=Mine&note=');
    edit(fields.note, 'More');
    const { job, save } = await visit(product('15'));
    expect(job.state).toMatchObject({ draft: 'restored', conflicts: [PRICE] });
    await save();
    await shows(job, { draft: 'none', conflicts: [] });
    expect(storage.length).toBe(0);
  });

  test('an offer is restored and discarded by field, and Restore asks about a conflict', async () => {
    const { visit } = visitsBy(entry, { ...ASK, restore: 'ask' });
    const first = await visit(product());
    for (const name of ['price', 'title', 'note']) edit(first.fields[name], '12');
    const { job, sent } = await visit(product('15'));
    await job.restoreDraft(['title']);
    await job.discardDraft(['note']);
    expect([sent(), job.state.draft]).toEqual(['price=15&title=12&note=', 'offered']);
    await job.restoreDraft();
    expect([sent(), job.state.conflicts]).toEqual(['price=15&title=12&note=', [PRICE]]);
    expect((await visit(product('15'))).job.state.conflicts).toEqual([PRICE]);
  });

  test('boxes, radios and multiple selects', async () => {
    const page = (day, size, tags, news) =>
      ['mo', 'tu', 'we'].map((each) => (each === day ? ticked : box)('days[]', each)).join('') +
      ['s', 'm', 'l'].map((each) => radio('size', each, each === size ? 'checked' : '')).join('') +
      select('tags', tags, 'multiple') +
      news('news', 'yes');
    const { visit } = visitsBy(entry, ASK);
    const { fields } = await visit(page('mo', 's', ['a*', 'b*', 'c'], box));
    edit(fields['days[]'][0], false);
    edit(fields.size[1], true);
    edit(fields.tags, 'c');
    edit(fields.news, true);
    const same = await visit(page('mo', 's', ['b*', 'c', 'a*'], box));
    expect([same.sent(), same.job.state.conflicts]).toEqual(['size=m&tags=c&news=yes', []]);
    const { job, sent } = await visit(page('we', 'l', ['a*', 'b', 'c'], box));
    expect([sent(), job.state.conflicts]).toEqual([
      'days[]=we&size=l&tags=a&news=yes',
      [
        { name: 'days[]', draft: [], page: ['we'] },
        { name: 'size', draft: 'm', page: 'l' },
        { name: 'tags', draft: ['c'], page: ['a'] },
      ],
    ]);
    await job.restoreDraft();
    expect(sent()).toBe('size=m&tags=c&news=yes');
  });

  test.each(Object.keys(CONTROLS))('through the bridge of a %s', async (kind) => {
    let editor;
    const withEditor = (form) =>
      bridge(form.elements.body, (editor = editorAfter(form.elements.body)));
    const { visit } = visitsBy(entry, ASK);
    await visit(CONTROLS[kind]('First'), {}, withEditor);
    editor.element.dispatchEvent(new Event('pointerdown', { bubbles: true }));
    editor.change('Mine');
    await sleep();
    expect((await visit(CONTROLS[kind]('First'), {}, withEditor)).job.state.conflicts).toEqual([]);
    expect(editor.html).toBe('<p>Mine</p>');
    const { job } = await visit(CONTROLS[kind]('Theirs'), {}, withEditor);
    expect([editor.html, job.state.conflicts[0].draft]).toEqual(['<p>Theirs</p>', '<p>Mine</p>']);
    await job.restoreDraft(['body']);
    expect(editor.html).toBe('<p>Mine</p>');
  });

  test('a control that comes late is merged too', async () => {
    const { visit } = visitsBy(entry, ASK);
    edit((await visit(product())).fields.price, '12');
    const { form, fields, job } = await visit(text('title'));
    expect(job.state.unrestored).toEqual([{ name: 'price', value: '12' }]);
    form.insertAdjacentHTML('beforeend', text('price', '15'));
    await shows(job, { conflicts: [PRICE], unrestored: [] });
    expect(fields.price.value).toBe('15');
  });

  test('no digest is of a secret', async () => {
    const stored = [];
    for (const [cvv, card] of [
      ['737', '4242424242424242'],
      ['111', '5555555555554444'],
    ]) {
      const { visit, leave, storage } = visitsBy(entry, { notice: true });
      const row = (key, item) => line(key, item) + text(`lines[${key}][cvv]`, cvv);
      const { form, fields } = await visit(
        text('cvv', cvv) + text('ref', card) + order('7A1 8B2', row),
      );
      for (const name of ['cvv', 'ref', 'lines[1][cvv]', 'lines[1][qty]']) edit(fields[name], '5');
      button(form, 'remove', 0).click();
      leave();
      stored.push(JSON.stringify(JSON.parse(storage.getItem('k')).parts));
    }
    expect(stored[0]).toBe(stored[1]);
    expect([/"was"/.test(stored[0]), /cvv/.test(stored[0])]).toEqual([true, false]);
  });

  describe('in rows', () => {
    test('a field is found by its row’s id, and the rest of the row is merged', async () => {
      const { visit } = visitsBy(entry, ASK);
      const first = await visit(order('7A1 8B2'));
      edit(first.fields['lines[1][qty]'], '3');
      edit(first.fields['lines[0][sku]'], 'M');
      button(first.form, 'add').click();
      edit(first.fields['lines[2][sku]'], 'N');
      const theirs = order('8B5 9C1 7A4');
      const { form } = await visit(theirs);
      expect(rowsOf(form)).toBe('8B5 9C1 7M4 N');
      button(form, 'down', 0).click();
      const { job, form: again } = await visit(theirs);
      expect(job.state.conflicts).toEqual([{ name: 'lines[1][qty]', draft: '3', page: '5' }]);
      await job.restoreDraft(['lines[1][qty]']);
      expect([rowsOf(again), job.state.conflicts]).toEqual(['9C1 8B3 7M4 N', []]);
      expect(rowsOf((await visit(theirs)).form)).toBe('9C1 8B3 7M4 N');
    });

    const flagged = (key, item) =>
      line(key, item) + hidden(`lines[${key}][_destroy]`, '0', 'data-rows-destroy');
    describe.each([
      ['taken out', line],
      ['marked', flagged],
    ])('a row that is %s, and that someone else has edited,', (_, row) => {
      test.each([
        ['ask', '7A9 8B2', 'restoreDraft', '8B2'],
        ['ask', '7A9 8B2', 'discardDraft', '7A9 8B2'],
        ['draft', '8B2', 'restoreDraft', '8B2'],
        ['draft', '8B2', 'discardDraft', '7A9 8B2'],
      ])('with %s shows %s, and after %s %s', async (conflicts, before, choice, after) => {
        const { visit } = visitsBy(entry, { conflicts });
        button((await visit(order('7A1 8B2 9C3', row))).form, 'remove', 0).click();
        const { form, job } = await visit(order('7A9 8B2', row));
        expect([rowsOf(form), job.state.conflicts]).toEqual([
          before,
          [{ name: 'lines[0]', draft: null, page: expect.arrayContaining(['7', 'A', '9']) }],
        ]);
        await job[choice](['lines[0]']);
        expect([rowsOf(form), job.state.conflicts]).toEqual([after, []]);
        const next = await visit(order('7A9 8B2', row));
        expect([rowsOf(next.form), next.job.state.conflicts]).toEqual([after, []]);
      });
    });

    test('an edited row that someone else has deleted comes back only if it is chosen', async () => {
      const { visit } = visitsBy(entry, ASK);
      const { fields } = await visit(order('7A1 8B2 9C3'));
      edit(fields['lines[1][qty]'], '5');
      edit(fields['lines[2][qty]'], '6');
      edit((await visit(order('7A1 9C3'))).fields['lines[0][sku]'], 'M');
      const { job, sent, form } = await visit(order('7A1 9C3'));
      expect([rowsOf(form), job.state.conflicts]).toEqual([
        '7M1 9C6',
        [{ name: 'lines[1]', draft: ['8', 'B', '5'], page: null }],
      ]);
      await job.restoreDraft();
      expect([rowsOf(form), sent().match(/\d(?=]\[sku)/g)]).toEqual([
        '7M1 9C6 B5',
        ['0', '1', '2'],
      ]);
    });

    test('a conflict shows no secret of its row, and outlasts its control', async () => {
      const row = (key, item) => line(key, item) + text(`lines[${key}][cvv]`, '737');
      const { visit } = visitsBy(entry, ASK);
      const first = await visit(order('7A1 8B2', row));
      edit(first.fields['lines[0][qty]'], '5');
      button(first.form, 'remove', 1).click();
      const theirs = order('7A3 8B4', row);
      const { job, fields } = await visit(theirs);
      expect(job.state.conflicts.map(({ page }) => page)).toEqual(['3', ['8', 'B', '4']]);
      fields['lines[0][qty]'].remove();
      edit(fields['lines[0][sku]'], 'M');
      expect((await visit(theirs)).job.state.conflicts).toHaveLength(2);
    });

    test('in a nested list', async () => {
      const part =
        (outer) =>
        (key, { id = '', size = '' } = {}) =>
          hidden(`lines[${outer}][parts][${key}][id]`, id) +
          text(`lines[${outer}][parts][${key}][size]`, size);
      const page = (rows, size) =>
        order(
          rows,
          (key, item) =>
            line(key, item) +
            list(`lines[${key}][parts]`, part(key), item ? [{ id: `${item.id}0`, size }] : []),
        );
      const { visit } = visitsBy(entry, ASK);
      edit((await visit(page('7A1 8B2', 's'))).fields['lines[1][parts][0][size]'], 'm');
      const { job, sent } = await visit(page('8B2 7A1', 'l'));
      const name = 'lines[0][parts][0][size]';
      expect(job.state.conflicts).toEqual([{ name, draft: 'm', page: 'l' }]);
      await job.restoreDraft([name]);
      expect(sent().match(/size]=./g)).toEqual(['size]=m', 'size]=l']);
    });

    test('a list with no keys is in conflict as a whole', async () => {
      const page = (...tags) => list('tags', (_, tag = '') => text('tags[]', tag), tags);
      const { visit } = visitsBy(entry, ASK);
      edit((await visit(page('a', 'b'))).fields['tags[]'][0], 'mine');
      expect((await visit(page('a', 'b'))).sent()).toBe('tags[]=mine&tags[]=b');
      const { job, sent } = await visit(page('a', 'theirs'));
      expect([sent(), job.state.conflicts]).toEqual([
        'tags[]=a&tags[]=theirs',
        [{ name: 'tags', draft: ['mine', 'b'], page: ['a', 'theirs'] }],
      ]);
    });

    test("Django's rows are told apart by their ids with no preset", async () => {
      const page = (...ids) =>
        ids.map((id, at) => hidden(`form-${at}-id`, id) + text(`form-${at}-qty`, '1')).join('');
      const { visit } = visitsBy(entry);
      edit((await visit(page(7, 8, 9))).fields['form-1-qty'], '5');
      expect((await visit(page(8, 9))).sent()).toBe(
        'form-0-id=8&form-0-qty=5&form-1-id=9&form-1-qty=1',
      );
    });

    test('a count of rows is never in conflict', async () => {
      const page = (count) => hidden('form-TOTAL_FORMS', count) + text('form-0-qty');
      const { visit } = visitsBy(entry, ASK);
      edit((await visit(page(1))).fields['form-TOTAL_FORMS'], '2');
      const { job, sent } = await visit(page(3));
      expect([sent(), job.state.conflicts]).toEqual(['form-TOTAL_FORMS=3&form-0-qty=', []]);
    });

    test("a field of the page's own rows follows its id, or is unrestored", async () => {
      const page = (rows) =>
        rows
          .split(' ')
          .map(([id, sku, qty], key) => line(key, { id, sku, qty }))
          .join('');
      const { visit } = visitsBy(entry, ASK);
      const { fields } = await visit(page('7A1 8B2 9C3'));
      for (const at of [0, 1, 2]) edit(fields[`lines[${at}][qty]`], `${at + 4}`);
      const { sent, job } = await visit(page('8B2 9C0'));
      expect([sent().match(/qty]=./g), job.state.conflicts, job.state.unrestored]).toEqual([
        ['qty]=5', 'qty]=0'],
        [{ name: 'lines[1][qty]', draft: '6', page: '0' }],
        [{ name: 'lines[0][qty]', value: '4' }],
      ]);
    });
  });

  describe('what cannot come back', () => {
    const page = (...options) => select('city', ['', ...options]) + text('note');
    const CITY = [{ name: 'city', value: 'Lyon' }];
    async function withoutOption(options) {
      const visits = visitsBy(entry, options);
      edit((await visits.visit(page('Lyon'))).fields.city, 'Lyon');
      return { ...visits, ...(await visits.visit(page('Nice'))) };
    }

    test('is listed through edits and reloads, until its option comes', async () => {
      const { visit, fields } = await withoutOption();
      edit(fields.note, 'More');
      const { job, sent, fields: next } = await visit(page());
      expect(job.state.unrestored).toEqual(CITY);
      next.city.insertAdjacentHTML('beforeend', '<option value=Lyon>Lyon</option>');
      await shows(job, { unrestored: [] });
      expect(sent()).toBe('city=Lyon&note=More');
    });

    test.each([
      ['a save', ({ save }) => save()],
      ['an edit of its field', ({ fields }) => edit(fields.city, 'Nice')],
    ])(
      'outlasts %s where the user can settle it, and is never written after that',
      async (_, act) => {
        const plain = await withoutOption();
        await act(plain);
        await shows(plain.job, { unrestored: [] });

        const asked = await withoutOption(ASK);
        await act(asked);
        await shows(asked.job, { unrestored: CITY });
        const { job, fields } = await asked.visit(page('Nice', 'Lyon'));
        await job.restoreDraft();
        expect([job.state.unrestored, fields.city.value === 'Lyon']).toEqual([CITY, false]);
        await job.discardDraft(['city']);
        expect((await asked.visit(page('Nice', 'Lyon'))).job.state.unrestored).toEqual([]);
      },
    );

    test('is not written once it is discarded', async () => {
      const { job, fields, storage } = await withoutOption();
      await job.discardDraft(['city']);
      fields.city.insertAdjacentHTML('beforeend', '<option value=Lyon>Lyon</option>');
      await sleep(50);
      expect([job.state.unrestored, fields.city.value, storage.length]).toEqual([[], '', 0]);
    });

    test('a new row of a list that has lost its template', async () => {
      const { visit } = visitsBy(entry, ASK);
      const first = await visit(order('7A1'));
      button(first.form, 'add').click();
      edit(first.fields['lines[1][sku]'], 'New');
      const closed = order('7A1').replace(/<template>.*<\/template>/s, '');
      edit((await visit(closed)).fields['lines[0][qty]'], '2');
      const { job, form } = await visit(closed);
      expect([rowsOf(form), job.state.unrestored]).toEqual([
        '7A2',
        [{ name: 'lines[1][sku]', value: 'New' }],
      ]);
    });

    test.each([
      ['with no preset', {}],
      ['with forDjango', forDjango],
    ])("a row of the page's own button, %s: the count stays true", async (_, preset) => {
      const row = (at, id = '') => hidden(`form-${at}-id`, id) + text(`form-${at}-sku`);
      const html = `${hidden('form-TOTAL_FORMS', '1')}${row(0, '7')}<button type=button id=add></button>`;
      const withButton = (form) =>
        form.querySelector('#add').addEventListener('click', () => {
          const count = form.elements['form-TOTAL_FORMS'];
          form.insertAdjacentHTML('beforeend', row(count.value));
          edit(count, `${+count.value + 1}`);
        });
      const { visit } = visitsBy(entry, {}, preset);
      const first = await visit(html, {}, withButton);
      first.form.querySelector('#add').click();
      await sleep();
      edit(first.fields['form-1-sku'], 'New');
      const { job, form, sent } = await visit(html, {}, withButton);
      expect([sent(), job.state.unrestored]).toEqual([
        'form-TOTAL_FORMS=1&form-0-id=7&form-0-sku=',
        [{ name: 'form-1-sku', value: 'New' }],
      ]);
      form.querySelector('#add').click();
      await shows(job, { unrestored: [] });
      expect(sent()).toBe('form-TOTAL_FORMS=2&form-0-id=7&form-0-sku=&form-1-id=&form-1-sku=New');
    });
  });

  test('a draft with no digests is written, as it always was', async () => {
    const { visit, storage } = visitsBy(entry, ASK);
    const parts = { price: { entries: [['price', '12']] } };
    storage.setItem('k', JSON.stringify({ version: 1, savedAt: Date.now(), parts }));
    const { job, fields } = await visit(product('15'));
    expect([fields.price.value, job.state.conflicts]).toEqual(['12', []]);
  });

  test('a wrong option is refused', async () => {
    await expect(visitsBy(entry).visit(product(), { conflicts: 'page' })).rejects.toThrow(
      'Expected conflicts to be one of ask, draft',
    );
  });
});
