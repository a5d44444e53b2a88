import type { Preset } from '../preset.ts';
import { errorLocator } from './errors.ts';
import { partsIn, UNITS, type Unit } from './date-parts.ts';
import { booleanAsDigit, isIdKey, recordAdapter, type Dialect } from './records.ts';

const LARAVEL: Dialect = {
  isAlias: isIdKey,
  // Symfony has `at[year]` for a date, and `at[date][year]` or `at[date]` for a date with a time.
  datePartsOf: (key, form) =>
    partsIn(form, [
      [[key, 'date'], 'date'],
      [[key, 'time'], 'time'],
      ...UNITS.flatMap((unit, at): [string[], Unit][] => [
        [[key, unit], unit],
        [[key, at < 3 ? 'date' : 'time', unit], unit],
      ]),
    ]),
};

/**
 * For Laravel, Symfony and plain PHP. It loads dates into `[day]` and `[hour]` parts by the
 * server's clock, and reads the last of a repeated name. It sends rows with their indices, booleans
 * as 1 and 0, and JSON by the method in `_method`.
 *
 * @example
 * await submit(form, { ...forLaravel, json: true });
 */
export const forLaravel: Preset = {
  timeZone: 'keep',
  adaptRecord: /* @__PURE__ */ recordAdapter(LARAVEL),
  locateError: /* @__PURE__ */ errorLocator(LARAVEL),
  duplicates: 'last',
  arrays: 'indices',
  normalizeValue: booleanAsDigit,
  methodField: '_method',
};
