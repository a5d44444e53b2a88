// A record that is loaded and submitted untouched is the same record, in any zone.
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { connect } from '../../src/connect/index.ts';
import { serialize } from '../../src/index.ts';
import { formSchema } from '../../src/schema/index.ts';
import { openPage } from '../support/jsdom-page.js';
import { filledForm, schemaOf } from './generated.js';
import { LIBRARIES } from './libraries.js';

afterEach(() => vi.unstubAllEnvs());

/** Each zone, with the instants at which its clocks change. Lord Howe's move by half an hour. */
const CHANGES = {
  'America/New_York': ['2030-03-10T07:00Z', '2030-11-03T06:00Z'],
  'Europe/Berlin': ['2030-03-31T01:00Z', '2030-10-27T01:00Z'],
  'Australia/Lord_Howe': ['2030-04-06T15:00Z', '2030-10-05T15:30Z'],
  'America/Santiago': ['2030-04-07T03:00Z', '2030-09-08T04:00Z'],
  'Asia/Kathmandu': ['1985-12-31T18:30Z'],
};
const ZONES = Object.keys(CHANGES);
const zones = fc.record({
  machine: fc.constantFrom(...ZONES),
  timeZone: fc.constantFrom(undefined, 'local', ...ZONES),
});

function clear(form) {
  for (const control of form.querySelectorAll('input:not([type=hidden]),textarea')) {
    if (/checkbox|radio/.test(control.type)) control.checked = false;
    else control.value = '';
  }
}

/** What `send` gets once `record` has been loaded into the emptied markup. */
async function loadAndSubmit({ document, pass }, html, schema, record) {
  document.body.innerHTML = `<form novalidate>${html}</form>`;
  const [form] = document.forms;
  clear(form);
  let sent, report;
  const connection = connect(form, { schema, send: (data) => void (sent = data) });
  void connection.load(record).then((result) => (report = result));
  while (!report) await pass(100);
  expect(report).toMatchObject({ rejected: [], unplaced: [] });
  form.requestSubmit();
  await pass(100);
  connection.stop();
  return { sent, text: serialize(form) };
}

test('generated schemas and records', async () => {
  const page = await openPage();
  const property = fc.asyncProperty(filledForm, zones, async (filled, { machine, timeZone }) => {
    vi.stubEnv('TZ', machine);
    const s = LIBRARIES[filled.library];
    const schema = formSchema(s.root(schemaOf(filled.spec, s)), { timeZone });
    // A page names the rows of a record by their indices.
    fc.pre(!/\[(7|1700000000000)]/.test(filled.html) && hasRowsInOrder(filled.value));
    // jsdom takes the .42 of a time for 42 milliseconds.
    fc.pre(!/:\d\d\.(?!000)\d\d0"/.test(filled.html));
    const { sent, text } = await loadAndSubmit(page, filled.html, schema, filled.value);
    expect(sent).toEqual(filled.value);
    expect(await schema.parse(text)).toEqual({ value: filled.value });
  });
  await fc.assert(property, { seed: 33, numRuns: 100 });
});

const hasRowsInOrder = (data) =>
  Object(data) !== data ||
  Object.entries(data).every(
    ([key, item]) => (item?.id === undefined || item.id === +key) && hasRowsInOrder(item),
  );

test('times around a change of the clocks', async () => {
  const page = await openPage();
  const minutes = fc.array(fc.integer({ min: -90, max: 90 }), { minLength: 2, maxLength: 2 });
  const libraries = fc.constantFrom(...Object.values(LIBRARIES));
  const property = fc.asyncProperty(
    libraries,
    zones,
    fc.nat(1),
    minutes,
    async (s, { machine, timeZone }, which, offsets) => {
      vi.stubEnv('TZ', machine);
      const change = Date.parse((CHANGES[timeZone] ?? CHANGES[machine]).at(-which));
      const record = { shifts: offsets.map((each) => ({ at: new Date(change + each * 60_000) })) };
      const shape = s.object({ shifts: s.list(s.object({ at: s.date })) });
      const html = offsets.map((_, at) => `<input type=datetime-local name="shifts[${at}][at]">`);
      const schema = formSchema(s.root(shape), { timeZone });
      expect((await loadAndSubmit(page, html.join(''), schema, record)).sent).toEqual(record);
    },
  );
  const twiceInOneRecord = [LIBRARIES.zod, { machine: ZONES[0], timeZone: 'local' }, 1, [-30, 30]];
  await fc.assert(property, { seed: 33, numRuns: 100, examples: [twiceInOneRecord] });
});
