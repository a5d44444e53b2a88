import { describe, expect, test } from 'vitest';
import { CLEAN, look, needPresets, open, write } from './harness.js';

const picked = { plan: ['y'], tags: ['y', 'z'], words: ['b', 'c'] };

describe.each([
  ['tom-select', 'forTomSelect', '.ts-wrapper'],
  ['choices', 'forChoices(...app.widgets)', '.choices'],
])('%s', (name, preset, wrapper) => {
  test('with the preset, widget, state and form agree', async () => {
    const page = await open(name);
    expect(await write(page, { ...picked, plan: 'Y', id: 1 }, preset)).toEqual({
      report: CLEAN,
      state: picked,
      shown: picked,
      sent: 'plan=y tags=y tags=z words=b,c id=1',
    });
    const none = { plan: [], tags: [], words: [] };
    expect(await write(page, {}, `combine(${preset}, { missing: 'clear' })`)).toEqual({
      report: CLEAN,
      state: none,
      shown: none,
      sent: 'plan= words= id=1',
    });
    const text = 'plan=y&tags=y&tags=z&words=b,c';
    expect(await write(page, text, preset, 'deserialize')).toMatchObject({
      report: CLEAN,
      shown: picked,
    });
  });

  test('a value that it lacks is rejected', async () => {
    const page = await open(name);
    const before = await look(page);
    const { report, ...after } = await write(page, { plan: 'q', tags: ['y', 'q'] }, preset);
    expect(report.rejected.map(({ name }) => name)).toEqual(['plan', 'tags']);
    expect(after).toEqual(before);
  });

  test('without the preset, fill reports it and leaves it as it was', async () => {
    const page = await open(name);
    const before = await look(page);
    expect(await write(page, { ...picked, words: 'b,c', id: 1 })).toEqual({
      ...before,
      report: needPresets('plan', 'tags', 'words'),
      sent: 'plan=x tags=x words=a id=1',
    });
  });

  test('an error is shown at the widget until it is edited', async () => {
    const page = await open(name);
    expect(await page.evaluate(`showErrors(form, { tags: '<b>Few' }, ${preset})`)).toEqual([]);
    const note = page.locator(`${wrapper} + [role=alert]`);
    expect(await note.innerText()).toBe('<b>Few');
    const focused = page.locator(`${wrapper}:focus, ${wrapper} :focus`);
    expect(await focused.getAttribute('aria-invalid')).toBe('true');
    expect(await focused.getAttribute('aria-describedby')).toBe(await note.getAttribute('id'));
    await write(page, { tags: ['y'] }, preset);
    expect(await page.locator('[role=alert], [aria-invalid]').count()).toBe(0);
  });
});

test('Tom Select refuses more items than it may hold', async () => {
  const page = await open('tom-select');
  expect(await write(page, { tags: ['x', 'y', 'z'] }, 'forTomSelect')).toMatchObject({
    report: { rejected: [{ name: 'tags' }] },
    state: { tags: ['x'] },
    shown: { tags: ['x'] },
  });
});

test('Select2 follows its control, and raises no alarm', async () => {
  const page = await open('select2');
  const data = { plan: ['y'], tags: ['y', 'z'] };
  expect(await write(page, { ...data, words: 'b', id: 1 })).toEqual({
    report: CLEAN,
    state: data,
    shown: data,
    sent: 'plan=y tags=y tags=z words=b id=1',
  });
});

describe('flatpickr', () => {
  const state = {
    plain: '2030-01-15',
    due: '02/03/2030',
    stay: '2030-01-15 to 2030-01-20',
    at: '2030-01-15 09:30',
  };
  const filled = {
    report: CLEAN,
    state,
    shown: { ...state, due: '2030-03-02' },
    sent: 'plain=2030-01-15 due=02/03/2030 stay=2030-01-15 to 2030-01-20 at=2030-01-15 09:30',
  };

  test.each([
    ['its own formats', state],
    [
      "a record's dates",
      {
        plain: '2030/1/15',
        due: '2030-03-02',
        stay: ['2030-01-15', '2030-01-20'],
        at: '2030-01-15T14:30:00Z',
      },
    ],
  ])('the preset takes %s', async (_, data) => {
    const page = await open('flatpickr');
    expect(await write(page, data, 'forFlatpickr')).toEqual(filled);
    expect(await write(page, {}, "{ ...forFlatpickr, missing: 'clear' }")).toMatchObject({
      report: CLEAN,
      sent: 'plain= due= stay= at=',
    });
  });

  test('what is no date, or is out of bounds, is rejected', async () => {
    const page = await open('flatpickr');
    await write(page, state, 'forFlatpickr');
    const { report, ...after } = await write(
      page,
      { plain: '2030-02-31', due: '1999-01-01' },
      'forFlatpickr',
    );
    expect(report.rejected.map(({ name }) => name)).toEqual(['plain', 'due']);
    expect({ ...after, report: CLEAN }).toEqual(filled);
  });

  test('without the preset, fill reports it and leaves it as it was', async () => {
    const page = await open('flatpickr');
    const before = await look(page);
    const report = needPresets('plain', 'due', 'stay', 'at');
    expect(await write(page, state)).toEqual({ ...before, report });
  });

  test('errors are shown at the inputs that the user sees', async () => {
    const page = await open('flatpickr');
    expect(
      await page.evaluate("showErrors(form, { plain: 'Early', due: 'Late' }, forFlatpickr)"),
    ).toEqual([]);
    expect(await page.locator('input:visible + [role=alert]').allInnerTexts()).toEqual([
      'Early',
      'Late',
    ]);
  });
});

describe.each([false, true])('Trix (editor first: %s)', (editorFirst) => {
  const html = '<div>Hello <strong>you</strong></div>';

  test.each(['deserialize', 'fill'])('is one field to %s', async (call) => {
    const page = await open('trix', editorFirst);
    const data = await page.evaluate('serialize(form, { hash: true, typed: true })');
    expect(data).toEqual({ body: html });
    const same = { report: CLEAN, state: 'Hello you', shown: 'Hello you', sent: `body=${html}` };
    expect(await write(page, data, "{ missing: 'clear' }", call)).toEqual(same);
    expect(await write(page, { body: 'Bye' }, '{}', call)).toEqual({
      report: { ...CLEAN, altered: [{ name: 'body', value: 'Bye', actual: '<div>Bye</div>' }] },
      state: 'Bye',
      shown: 'Bye',
      sent: 'body=<div>Bye</div>',
    });
    expect(await write(page, `body=${html}`, '{}', call)).toEqual(same);
  });
});

describe.each([
  ['deserialize', '{ events: true }'],
  ['fill', '{}'],
])('masks, with %s', (call, options) => {
  test('what they make of a value is in altered', async () => {
    const page = await open('masks');
    const altered = [
      { name: 'phone', value: '123456', actual: '(123) 456' },
      { name: 'sum', value: 99999, actual: '9,999' },
    ];
    expect(await write(page, { phone: '123456', sum: 99999 }, options, call)).toEqual({
      report: { ...CLEAN, altered },
      state: { phone: '123456', sum: '9999' },
      shown: { phone: '(123) 456', sum: '9,999' },
      sent: 'phone=(123) 456 sum=9,999',
    });
    expect((await write(page, { phone: '123456' }, options, call)).report).toEqual({
      ...CLEAN,
      altered: [altered[0]],
    });
    expect(await write(page, { phone: '(987) 654' }, options, call)).toMatchObject({
      report: CLEAN,
      state: { phone: '987654' },
    });
  });
});

test('Tagify follows its control in its own time, and raises no alarm', async () => {
  const page = await open('tagify');
  const tags = [['b'], ['b', 'c']];
  expect(await write(page, { json: '[{"value":"b"}]', plain: 'b,c' })).toEqual({
    report: CLEAN,
    state: tags,
    shown: tags,
    sent: 'json=[{"value":"b"}] plain=b,c',
  });
});
