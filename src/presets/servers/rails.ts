import { isIndex } from '../../data/names.ts';
import type { Preset } from '../preset.ts';
import { errorLocator } from './errors.ts';
import { partsIn, UNITS } from './date-parts.ts';
import { booleanAsDigit, isIdKey, recordAdapter, type Dialect } from './records.ts';

const RAILS: Dialect = {
  isAlias: (formKey, key) => formKey === `${key}_attributes` || isIdKey(formKey, key),
  generalKeys: ['base'],
  countsRows: true,
  rowsKeyFor: (key) => key.replace(/(_attributes)?$/, '_attributes'),

  datePartsOf(key, form) {
    const parts = partsIn(
      form,
      UNITS.map((unit, at) => [[`${key}(${at + 1}i)`], unit]),
    );
    const isHidden = (unit: string): boolean =>
      parts.some((part) => part.unit === unit && part.control.matches('[type=hidden]'));
    // With `discard_day`, the day is always the first.
    return isHidden('day') && !isHidden('month')
      ? parts.filter(({ unit }) => unit !== 'day')
      : parts;
  },

  // Rows that a script has added have timestamps for keys.
  complete(record, form) {
    for (const [key, rows] of Object.entries(record)) {
      const keys = key.endsWith('_attributes') && form.at(key)?.keys.filter(isIndex);
      if (!keys || !Array.isArray(rows) || rows.length !== keys.length) continue;
      if (keys.some((row) => +row >= keys.length)) {
        record[key] = Object.fromEntries(keys.map((row, at) => [row, rows[at] as unknown]));
      }
    }
  },
};

/**
 * For Rails. It loads a record's associations into `_attributes`, `_id` and `_ids`, and its dates
 * into `(1i)` parts by the server's clock. It sends lists as `a[]`, an empty one as a blank,
 * booleans as 1 and 0, and JSON by the method in `_method`.
 *
 * @example
 * await fill(form, await (await fetch('/posts/7.json')).json(), forRails);
 */
export const forRails: Preset = {
  timeZone: 'keep',
  adaptRecord: /* @__PURE__ */ recordAdapter(RAILS),
  locateError: /* @__PURE__ */ errorLocator(RAILS),
  duplicates: 'last',
  arrays: 'brackets',
  normalizeValue: booleanAsDigit,
  normalizeContainer: (items) => (Array.isArray(items) && !items.length ? [''] : items),
  methodField: '_method',
};
