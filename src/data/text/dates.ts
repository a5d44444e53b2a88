import { isDate } from '../values.ts';
import { Refusal } from './refusal.ts';

/** What a timestamp's zone does: it moves the time to the `local` clock, or is passed over. */
export type TimeZone = 'local' | 'keep';

const MINUTE = 60_000;
const DAY = 864e5;
const CLOCK =
  /(?:^|[t ])(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?([ap]m)? ?(z|utc|gmt|(?:utc|gmt)?[+-]\d\d(?::?\d\d)?)?$/;
const YEAR_FIRST = /^(\d{4,6})[-/.](\d\d?)(?:[-/.](\d\d?))?$/;
const YEAR_LAST = /^(\d\d?)[-/.](\d\d?)[-/.](\d{4})$/;
const MONTHS =
  'january february march april may june july august september october november december';
const WEEK = /^(\d{4,6})-?w(\d\d?)$/;

/** A reading of a calendar and clock, held as that time in UTC so that no zone can move it. */
function wallTime(year: number, month: number, day: number, milliseconds = 0): Date {
  // Date.UTC would take the years 0 to 99 for 1900 to 1999.
  return new Date(new Date(0).setUTCFullYear(year, month - 1, day) + milliseconds);
}

function localWallTime(date: Date): Date {
  const seconds = (date.getHours() * 60 + date.getMinutes()) * 60 + date.getSeconds();
  const milliseconds = seconds * 1000 + date.getMilliseconds();
  return wallTime(date.getFullYear(), date.getMonth() + 1, date.getDate(), milliseconds);
}

/** A day with its month in English, as `tue, 15 jan 2030` or `january 15th, 2030`, in digits. */
function inDigits(text: string): string {
  const parts =
    text
      .replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*| at$|(\d)(st|nd|rd|th)/g, '$2')
      .match(/[a-z]+|\d+/g) ?? [];
  const word = parts.find((part) => /^[a-z]{3}/.test(part));
  const month = word ? MONTHS.split(' ').findIndex((name) => name.startsWith(word)) + 1 : 0;
  const numbers = parts.filter((part) => part !== word).sort((a, b) => b.length - a.length);
  return month ? [numbers[0], month, ...numbers.slice(1)].join('-') : text;
}

function parseDay(text: string, type: string): Date {
  let [, year, month, day] = YEAR_FIRST.exec(text) ?? [];
  const [, first, second, lastYear] = YEAR_LAST.exec(text) ?? [];
  if (lastYear) {
    if (+first! !== +second! && +first! <= 12 && +second! <= 12) {
      throw new Refusal('day and month are ambiguous; write it as YYYY-MM-DD');
    }
    [year, month, day] = +first! > 12 ? [lastYear, second, first] : [lastYear, first, second];
  }
  if (type === 'month') day ??= '1';
  if (!day) throw new Refusal('not a date; write it as YYYY-MM-DD');
  const date = wallTime(+year!, +month!, +day);
  if (date.getUTCMonth() + 1 !== +month!) throw new Refusal('no such date');
  return date;
}

function parseClock([, hour, minute, second = '0', fraction = '0', half]: RegExpExecArray): number {
  if (+hour! > (half ? 12 : 23) || +minute! > 59 || +second > 59) throw new Refusal('no such time');
  const hours = half ? (+hour! % 12) + (half === 'pm' ? 12 : 0) : +hour!;
  return ((hours * 60 + +minute!) * 60 + +second) * 1000 + +fraction.padEnd(3, '0').slice(0, 3);
}

function parseOffset(zone: string): number {
  const [, sign = '+', hours = 0, minutes = 0] = /([+-])(\d\d):?(\d\d)?/.exec(zone) ?? [];
  if (+hours > 23 || +minutes > 59) throw new Refusal('no such time zone');
  return +`${sign}${+hours * 60 + +minutes}` * MINUTE;
}

/** A zone moves a time to the local clock, but never moves a calendar day. */
function parseTimestamp(text: string, type: string, timeZone?: TimeZone): Date {
  const clock = CLOCK.exec(text);
  const day = text.slice(0, clock?.index);
  const zone = timeZone !== 'keep' && clock?.[6];
  if (type === 'time' && !clock) throw new Refusal('not a time; write it as HH:MM');
  if (type === 'time' && !day && zone) throw new Refusal('a time in a zone needs its date');
  const midnight = type === 'time' && !day ? 0 : +parseDay(inDigits(day), type);
  const time = midnight + (clock ? parseClock(clock) : 0);
  return zone && type.includes('time')
    ? localWallTime(new Date(time - parseOffset(zone)))
    : new Date(time);
}

/** An ISO week belongs to the year of its Thursday. */
function weekOf(date: Date): string {
  const thursday = new Date(+date + (3 - ((date.getUTCDay() + 6) % 7)) * DAY);
  const year = thursday.getUTCFullYear();
  return weekText(year, 1 + Math.floor((+thursday - +wallTime(year, 1, 1)) / (7 * DAY)));
}

function weekText(year: number, week: number): string {
  return `${`${year}`.padStart(4, '0')}-W${`${week}`.padStart(2, '0')}`;
}

/** The value for an input of a date or time type, from a `Date` or from text as people write it. */
export function toDateText(value: string | Date, type: string, timeZone?: TimeZone): string {
  let date: Date;
  if (isDate(value)) date = localWallTime(value);
  else {
    // A Date's own text ends in the name of its zone, in parentheses.
    const text = value
      .trim()
      .replace(/\s+/g, ' ')
      .replace(/ \([^(]*\)$/, '')
      .toLowerCase();
    const [, year, week] = (type === 'week' && WEEK.exec(text)) || [];
    // 4 January is always in the first week.
    date = year ? wallTime(+year, 1, 7 * +week! - 3) : parseTimestamp(text, type, timeZone);
    if (year && weekOf(date) !== weekText(+year, +week!)) throw new Refusal('no such week');
    // A time input submits its own spelling, zero seconds included.
    if (type === 'time' && /^\d\d:\d\d:\d\d(\.\d{1,3})?$/.test(text)) return text;
  }
  if (!(date.getUTCFullYear() > 0)) throw new Refusal('no such date');
  const [day, clock] = date.toISOString().replace(/^\+0*/, '').split('T') as [string, string];
  const time = clock.replace(/(:00)?\.000Z|0*Z/, '');
  if (type === 'week') return weekOf(date);
  if (type === 'month') return day.slice(0, -3);
  return type === 'date' ? day : type === 'time' ? time : `${day}T${time}`;
}

/**
 * The value of a `time` or `datetime-local` input, cut to a `step` in seconds that counts from
 * `base`. It stays within its minute.
 */
export function cutToStep(text: string, type: string, step: number, base: string): string {
  const timeOf = (value: string): number =>
    Date.parse(`${type === 'time' ? '1970-01-01T' : ''}${value}Z`) || 0;
  const modulo = (time: number, unit: number): number => ((time % unit) + unit) % unit;
  const time = timeOf(text);
  const excess = Math.min(
    modulo(time - timeOf(base), Math.round(step * 1000)),
    modulo(time, MINUTE),
  );
  return excess ? toDateText(new Date(time - excess).toISOString(), type, 'keep') : text;
}
