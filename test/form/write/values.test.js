import { expect, test } from 'vitest';
import { write } from '../../support/writing.js';

const input = (type) => `<input name=v type=${type}>`;

test.each([
  ['text', 12.5, '12.5'],
  ['text', false, 'false'],
  ['text', ' kept ', ' kept '],
  ['text', new Date(5), '1970-01-01T00:00:00.005Z'],
  ['email', ' a@example.org ', 'a@example.org'],
  ['email multiple', 'a@example.org, b@example.org', 'a@example.org,b@example.org'],
  ['number', ' 12 ', '12'],
  ['number', '+12', '12'],
  ['number', '12.', '12'],
  ['number', '1.50', '1.50'],
  ['number', '1,5', '1.5'],
  ['number', '0,500', '0.500'],
  ['number', '1,500.25', '1500.25'],
  ['number', '1.500,25', '1500.25'],
  ['number', '1,500,000', '1500000'],
  ['number max=5', 7, '7'],
  ['number', '1 500,25', '1500.25'],
  ['number', '1\u202f500\u00a0000', '1500000'],
  ['number', "-1'500.25", '-1500.25'],
  ['number', '1’500,250', '1500.250'],
  ['range', ' 7 ', '7'],
  ['color', '#ABC', '#aabbcc'],
  ['color', ' AABBCC', '#aabbcc'],
  ['time', '8:30', '08:30'],
  ['time', '12:05 AM', '00:05'],
  ['time', '8:30pm', '20:30'],
  ['time', '2030-01-15 08:30:00', '08:30'],
  ['time step=any', '08:30:15.123456', '08:30:15.123'],
  ['date', ' 2030-01-15 ', '2030-01-15'],
  ['date', '25/12/2030', '2030-12-25'],
  ['date', '12/25/2030', '2030-12-25'],
  ...[
    'Tue, 15 Jan 2030 00:00:00 GMT',
    '15 Jan 2030',
    'January 15, 2030',
    'Jan. 15th, 2030',
    '15-JAN-2030',
    'Tuesday, January 15, 2030 at 11:30 PM',
    'Tue Jan 15 2030 23:30:00 GMT-0800 (Pacific Standard Time)',
  ].map((text) => ['date', text, '2030-01-15']),
  ['date', 'Sept 1 2030', '2030-09-01'],
  ['date', '1st August 2030', '2030-08-01'],
  ['month', 'March 2030', '2030-03'],
  ['date', '2028-02-29', '2028-02-29'],
  ['datetime-local', '2030-01-15 08:30:00', '2030-01-15T08:30'],
  ['datetime-local step=1', '2030-01-15t08:30:10', '2030-01-15T08:30:10'],
  ['datetime-local', '2030-01-15', '2030-01-15T00:00'],
  ['month', '2030/1', '2030-01'],
  ['month', '2030-01-31 23:00:00', '2030-01'],
  ['week', '2030-w3', '2030-W03'],
  ['week', '2027-01-01', '2026-W53'],
  ['week', '2029-12-31', '2030-W01'],
])('%s takes %o as %s', (type, value, expected) => {
  expect(write(input(type), { v: value })).toMatchObject({ sent: `v=${expected}`, rejected: [] });
});

test.each([
  ['number', '1,500', /comma is ambiguous/],
  ['number', '12 kg', /not a number/],
  ['number', '15 00', /not a number/],
  ['date', '15 Jan 30', /not a date/],
  ['date', '31 Feb 2030', /no such date/],
  ['date', '15 Janvier 2030', /not a date/],
  ['date', '15 Jan Feb 2030', /not a date/],
  ['number', NaN, /not a number/],
  ['number', true, /not a number/],
  ['range', 101, /would turn it into "100"/],
  ['color', 'reddish', /would turn it into/],
  ['date', '03/04/2030', /day and month are ambiguous/],
  ['date', '2030-02-29', /no such date/],
  ['date', '2030-13-01', /no such date/],
  ['date', '0000-00-00 00:00:00', /no such date/],
  ['date', '2030-01', /not a date/],
  ['date', 1700000000, /not a date/],
  ['date', new Date(NaN), /valid date/],
  ['time', '24:30', /no such time/],
  ['time', '08:30Z', /needs its date/],
  ['time', '2030-01-15', /not a time/],
  ['week', '2030-W53', /no such week/],
])('%s rejects %o, and stays as it was', (type, value, reason) => {
  expect(write(input(type), { v: value })).toMatchObject({
    sent: write(input(type), {}).sent,
    changed: [],
    rejected: [{ name: 'v', value, reason: expect.stringMatching(reason) }],
  });
});

test.each([
  ['datetime-local', '2030-01-15T09:30:12.123456', '2030-01-15T09:30'],
  ['datetime-local', new Date(2030, 0, 15, 9, 30, 59), '2030-01-15T09:30'],
  ['datetime-local step=1', '2030-01-15T09:30:12.5', '2030-01-15T09:30:12'],
  ['datetime-local step=900', '2030-01-15T09:37:12', '2030-01-15T09:37'],
  ['time', '09:30:12', '09:30'],
  ['time step=15', '09:30:50', '09:30:45'],
  ['time min=00:00:10', '09:30:50', '09:30:10'],
  ['time min=00:00:10', '09:30:05', '09:30'],
])('%s cuts %o to its step, and says so', (type, value, actual) => {
  expect(write(input(type), { v: value })).toMatchObject({
    sent: `v=${actual}`,
    rejected: [],
    altered: [{ name: 'v', value, actual }],
  });
});

test('entries are never cut', () => {
  expect(write(input('time'), 'v=09:30:12')).toMatchObject({ sent: 'v=09:30:12', altered: [] });
});
