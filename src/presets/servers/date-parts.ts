// Dates that a form splits over several controls.
import { toDateText, type TimeZone } from '../../data/text/dates.ts';
import { Refusal } from '../../data/text/refusal.ts';
import { isBlank, isDate } from '../../data/values.ts';
import type { FormOutline } from '../../index.ts';

export const UNITS = ['year', 'month', 'day', 'hour', 'minute', 'second'] as const;

export type Unit = (typeof UNITS)[number] | 'date' | 'time';

/** A control, by the keys that lead to it from the date's own level, and what it holds. */
export interface DatePart {
  path: string[];
  unit: Unit;
  control: Element;
}

/** Those of some possible parts that a form has. */
export function partsIn(form: FormOutline, possible: [path: string[], unit: Unit][]): DatePart[] {
  return possible.flatMap(([path, unit]) => {
    const end = path.reduce<FormOutline | undefined>((at, key) => at?.at(key), form);
    return end?.controls[0] ? { path, unit, control: end.controls[0] } : [];
  });
}

/** The day and the clock of a date, a timestamp or a time. `undefined` if it is none of these. */
export function dayAndClock(value: unknown, timeZone: TimeZone): [string, string] | undefined {
  if (typeof value !== 'string' && !isDate(value)) return;
  const isTime = typeof value === 'string' && /^\s*\d\d?:/.test(value);
  try {
    const text = toDateText(value, isTime ? 'time' : 'datetime-local', timeZone);
    const [day, clock] = `${isTime ? 'T' : ''}${text}`.split('T') as [string, string];
    return [day, `${clock}:00`.slice(0, 8)];
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
}

/** Puts each part of a date into `record`. It does nothing, and says so, if this is no date. */
export function splitDate(
  value: unknown,
  parts: DatePart[],
  timeZone: TimeZone,
  record: Record<string, unknown>,
): boolean {
  if (!parts.length || value === undefined) return false;
  const [date, time] = isBlank(value) ? ['', ''] : (dayAndClock(value, timeZone) ?? []);
  if (date === undefined || time === undefined) return false;
  const digits = [...(date || '--').split('-'), ...time.split(':')];

  for (const { path, unit, control } of parts) {
    const { type } = control as HTMLInputElement;
    const number = digits[UNITS.indexOf(unit as 'year')];
    // A time input has seconds only where its step allows them, and as numbers, 9 finds `09`.
    const clock = type === 'time' ? time.replace(/:00$/, '') : time;
    const part = unit === 'date' ? date : unit === 'time' ? clock : number ? +number : '';
    if (type === 'hidden' && part === '') continue;
    const parent = path.slice(0, -1).reduce((at, key) => (at[key] ??= {}) as typeof at, record);
    parent[path[path.length - 1]!] = part;
  }
  return true;
}
