// Fitting a server's record to its form: what the server presets share.
import { checkStep } from '../../data/names.ts';
import type { TimeZone } from '../../data/text/dates.ts';
import { parseNumber } from '../../data/text/numbers.ts';
import { keysOf } from '../../data/keys.ts';
import { isContainer, toPlain } from '../../data/values.ts';
import type { FormOutline } from '../../index.ts';
import type { Preset } from '../preset.ts';
import { splitDate, type DatePart } from './date-parts.ts';

type Data = Record<string, unknown>;
type Control = Partial<HTMLInputElement & Pick<HTMLSelectElement, 'options'>>;

/** How one server's forms differ from its records. */
export interface Dialect {
  /** Whether the form's key is another name for the record's. */
  isAlias(formKey: string, key: string): boolean;
  /** The controls that the date under a key is split over. */
  datePartsOf?(key: string, form: FormOutline): DatePart[];
  /** The key for a list of records that the form has no row of yet. */
  rowsKeyFor?(key: string): string;
  /** The keys under which errors are about their container, and no field of it. */
  generalKeys?: string[];
  /** Its errors count rows by position, even where it was sent their keys. */
  countsRows?: boolean;
  /** A value as one control of this server's holds it. */
  valueFor?(value: unknown, control: Control, timeZone: TimeZone): unknown;
  /** Adds to one level of the record, once that has the form's keys. */
  complete?(record: Data, form: FormOutline): void;
}

/** Whether a key names the id, or the ids, of what `key` names: `author_id`, `category_ids`. */
export function isIdKey(formKey: string, key: string): boolean {
  const [, one, many] = /^(.+)_id(s?)$/.exec(formKey) ?? [];
  if (!one || !many) return one === key;
  const irregular = one
    .replace(/y$/, 'ies')
    .replace(/person$/, 'people')
    .replace(/child$/, 'children');
  return [`${one}s`, `${one}es`, irregular].includes(key);
}

export function formKeyFor(key: string, form: FormOutline, dialect: Dialect): string | undefined {
  return form.at(key) ? key : form.keys.find((formKey) => dialect.isAlias(formKey, key));
}

/** The key that a form has its fields under, as `post` in `post[title]`, if the record lacks it. */
function scopeFor(record: Data, form: FormOutline, dialect: Dialect): string | undefined {
  const keys = keysOf(record, () => true);
  const placed = (at: FormOutline, some: string[]): number =>
    some.filter((key) => formKeyFor(key, at, dialect) ?? dialect.datePartsOf?.(key, at).length)
      .length;
  const atTop = placed(
    form,
    keys.filter((key) => !form.at(key)?.keys.length || isContainer(record[key])),
  );
  let [scope, most]: [string | undefined, number] = [undefined, atTop];
  for (const key of form.keys) {
    const count = isContainer(record[key]) ? 0 : placed(form.at(key)!, keys);
    if (count > most) [scope, most] = [key, count];
  }
  return scope;
}

/** A related record is chosen by its id, and a decimal by its worth, however it is spelled. */
function choiceFor(value: unknown, texts: unknown[]): unknown {
  if (Array.isArray(value)) return value.map((item) => choiceFor(item, texts));
  if (isContainer(value)) return value.id ?? value;
  const isDecimal = typeof value === 'string' && value.includes('.') && !texts.includes(value);
  return isDecimal ? (parseNumber(value) ?? value) : value;
}

/** A record's `null` is an empty field, as the server's own form shows it: never a third state. */
function valueForControls(value: unknown, controls: Control[], key: string): unknown {
  const choices = controls.filter(({ type }) => /^(select|checkbox|radio)/.test(type ?? ''));
  if (!choices.length) return /_ids?$/.test(key) ? choiceFor(value, [value]) : value;
  if (value === null) return choices[0]!.options ? '' : [];
  const texts = choices.flatMap((each) =>
    Array.from<{ value?: string }, unknown>(each.options ?? [each], ({ value }) => value),
  );
  return choiceFor(value, texts);
}

/** Makes the `adaptRecord` of a server preset. */
export function recordAdapter(dialect: Dialect): Preset['adaptRecord'] {
  return (record, root, timeZone) => {
    function adapt(
      value: unknown,
      form: FormOutline | undefined,
      key: string,
      depth: number,
    ): unknown {
      const controls = (form?.controls ?? []) as Control[];
      if (controls.length && !form!.keys.length) {
        const own = dialect.valueFor?.(value, controls[0]!, timeZone) ?? value;
        return valueForControls(own, controls, key);
      }
      if (!isContainer(value)) return value;
      checkStep(key, '', depth);
      const items = toPlain(value);
      // A row that is yet to be made will be like the first.
      return Array.isArray(items)
        ? items.map((item, at) => adapt(item, form?.at(at) ?? form?.at(0), key, depth + 1))
        : adaptObject(items as Data, form ?? NOTHING, depth);
    }

    function adaptObject(data: Data, form: FormOutline, depth: number): Data {
      const result = Object.create(null) as Data;
      for (const key of keysOf(data, (getter) => formKeyFor(getter, form, dialect))) {
        const value = data[key];
        if (splitDate(value, dialect.datePartsOf?.(key, form) ?? [], timeZone, result)) continue;
        const isRows = Array.isArray(value) && value.some(isContainer);
        const alias = formKeyFor(key, form, dialect) ?? (isRows ? dialect.rowsKeyFor?.(key) : key);
        // A record that has both `author` and `author_id` needs no alias.
        const own = alias === undefined || data[alias] !== undefined ? key : alias;
        result[own] = adapt(value, form.at(own), own, depth + 1);
      }
      dialect.complete?.(result, form);
      return result;
    }

    const scope = !Array.isArray(record) && scopeFor(record as Data, root, dialect);
    return adapt(scope ? { [scope]: record } : record, root, '', 0) as object;
  };
}

const NOTHING: FormOutline = { controls: [], keys: [], at: () => undefined };

/** Rails and PHP read `true` and `false` best as 1 and 0. */
export const booleanAsDigit = (value: unknown): unknown =>
  typeof value === 'boolean' ? +value : value;
