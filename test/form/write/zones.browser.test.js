import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { cdp } from 'vitest/browser';
import { deserialize, serialize } from '../../../src/index.ts';
import { write } from '../../support/writing.js';

const setZone = (timezoneId) => cdp().send('Emulation.setTimezoneOverride', { timezoneId });
const written = (type, v) => write(`<input name=v type=${type}>`, { v }).sent.slice(2);

describe.each([
  ['Asia/Tokyo', '2030-01-15T09:00'],
  ['America/Los_Angeles', '2030-01-14T16:00'],
  ['Asia/Kathmandu', '2030-01-15T05:45'],
  ['Pacific/Kiritimati', '2030-01-15T14:00'],
])('in %s', (zone, utcMidnight) => {
  beforeAll(() => setZone(zone));
  afterAll(() => setZone(''));

  test('a Date is its local time', () => {
    const date = new Date(2030, 0, 15, 8, 30);
    const types = ['datetime-local', 'date', 'time', 'month', 'week'];
    expect(types.map((type) => written(type, date))).toEqual([
      '2030-01-15T08:30',
      '2030-01-15',
      '08:30',
      '2030-01',
      '2030-W03',
    ]);
  });

  test.each([
    '2030-01-15T00:00:00Z',
    '2030-01-15 08:30:00',
    '2030/1/15',
    '2030-01-15T23:30:00-08:00',
  ])('%s is that day', (text) => {
    expect(written('date', text)).toBe('2030-01-15');
  });

  test.each([
    '2030-01-15T00:00:00.000Z',
    '2030-01-15T01:30+01:30',
    '2030-01-14 19:00:00-05',
    '2030-01-15 00:00:00 UTC',
  ])('%s is that instant', (text) => {
    expect(written('datetime-local', text)).toBe(utcMidnight);
    expect(written('time', text)).toBe(utcMidnight.slice(-5));
  });

  test.each([
    '2030-01-15T09:30:00Z',
    '2030-01-15T09:30:00.000+01:00',
    'Tue, 15 Jan 2030 09:30:00 GMT',
  ])("timeZone: 'keep' leaves the clock of %s", (v) => {
    const html = '<input name=v type=datetime-local><input name=t type=time>';
    expect(write(html, { v, t: v }, { timeZone: 'keep' }).sent).toBe('v=2030-01-15T09:30 t=09:30');
  });

  test.each([
    ['date', '2030-01-15'],
    ['month', '2030-01'],
    ['datetime-local', '2030-01-15T08:30'],
    ['datetime-local', utcMidnight],
  ])('data-value-type=date on %s comes back as %s, also through JSON', (type, v) => {
    const { form } = write(`<input name=v type=${type} data-value-type=date>`, { v });
    const data = serialize(form, { hash: true });
    expect(data.v).toBeInstanceOf(Date);
    for (const copy of [data, JSON.parse(JSON.stringify(data))]) {
      form.reset();
      deserialize(form, copy);
      expect(form.elements.v.value).toBe(v);
    }
  });
});
