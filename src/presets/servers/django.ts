import { isIndex } from '../../data/names.ts';
import { isContainer, isIterable } from '../../data/values.ts';
import type { Preset } from '../preset.ts';
import { errorLocator } from './errors.ts';
import { dayAndClock, partsIn } from './date-parts.ts';
import { isIdKey, recordAdapter, type Dialect } from './records.ts';

const TIMESTAMP = /^(\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-][\d:]+)?|\w{3}, \d\d \w{3} \d{4} [\d:]+ GMT)$/;

/** JSON as Python writes it, with a space after each comma and colon. */
function dumps(value: unknown): string {
  return JSON.stringify(value).replace(/"(?:[^"\\]|\\.)*"|[,:]/g, (found) =>
    found.length > 1 ? found : `${found} `,
  );
}

/** A formset's counts. Its initial rows are those that are saved, which their ids show. */
function managementOf(key: string, rows: unknown[], total: number): Record<string, number> {
  const records = rows.filter(isContainer);
  const saved = records.some((row) => 'id' in row) ? records.filter(({ id }) => id) : records;
  return { [`${key}-TOTAL_FORMS`]: total, [`${key}-INITIAL_FORMS`]: Math.min(saved.length, total) };
}

const DJANGO: Dialect = {
  isAlias: (formKey, key) => isIdKey(key, formKey) || isIdKey(formKey, key),
  generalKeys: ['__all__', 'non_field_errors'],

  datePartsOf: (key, form) =>
    form.at(key)
      ? []
      : partsIn(form, [
          [[`${key}_0`], 'date'],
          [[`${key}_1`], 'time'],
          [[`${key}_year`], 'year'],
          [[`${key}_month`], 'month'],
          [[`${key}_day`], 'day'],
        ]),

  valueFor(value, { type, options, defaultValue, maxLength = -1 }, timeZone) {
    if (type === 'textarea') {
      const isJson = isContainer(value) || (value === null && defaultValue?.trim() === 'null');
      return isJson ? dumps(value) : value;
    }
    if (value === null && options?.[0]?.value === 'unknown') return 'unknown';
    // A timestamp has a plain text input, which unlike that of a model's text has no maxlength.
    const isTimestamp =
      type === 'text' && maxLength < 0 && typeof value === 'string' && TIMESTAMP.test(value);
    return isTimestamp ? dayAndClock(value, timeZone)?.join(' ') : value;
  },

  complete(record, form) {
    for (const [key, rows] of Object.entries(record)) {
      if (!Array.isArray(rows) || !form.at(`${key}-TOTAL_FORMS`)) continue;
      const total = form.at(key)?.keys.filter(isIndex).length ?? 0;
      for (const [name, count] of Object.entries(managementOf(key, rows, total))) {
        record[name] ??= count;
      }
    }
  },
};

/** Gives each list of rows in an object the management fields that it lacks. */
function withManagement(container: object): object {
  if (isIterable(container)) return container;
  const counts = Object.entries(container).flatMap(([key, rows]) =>
    Array.isArray(rows) && rows.every(isContainer)
      ? Object.entries(managementOf(key, rows, rows.length))
      : [],
  );
  return { ...Object.fromEntries(counts), ...container };
}

/**
 * For Django, Django REST framework and WTForms. It nests `links-0-url`, keeps a formset's
 * management fields right, and loads split dates, nullable booleans and JSON in a textarea, by the
 * server's clock. Its objects are `typed`, so that JSON tells of an unticked box and an empty list.
 *
 * @example
 * await fill(form, await (await fetch('/api/posts/7/')).json(), forDjango);
 */
export const forDjango: Preset = {
  timeZone: 'keep',
  adaptRecord: /* @__PURE__ */ recordAdapter(DJANGO),
  locateError: /* @__PURE__ */ errorLocator(DJANGO),
  typed: true,
  inputReaders: {
    // A decimal stays text, as in the server's own JSON, so that `19.50` keeps its places.
    number(input, next) {
      const typed = next();
      return input.value.includes('.') && !input.dataset.valueType ? input.value : typed;
    },
  },
  // A management field is no row of its formset, so its name stays whole.
  keySplitter: (name) => (/^-|--|-$/.test(name) ? [name] : name.split(/-(?![A-Z_]+_FORMS$)/)),
  keyJoiner: (parent, child) => `${parent}-${child}`,
  arrays: 'repeat',
  normalizeContainer: withManagement,
  countFields: (list) => ({ total: `${list}-TOTAL_FORMS`, saved: `${list}-INITIAL_FORMS` }),
};
