import { FormwireError } from '../errors.ts';
import type { Field } from './walk.ts';

/** The booleans that words stand for, in any case; `undefined` for any other word. */
export function parseBoolean(text: string): boolean | undefined {
  const match = /^(?:(true|1|yes|on)|false|0|no|off|)$/i.exec(text.trim());
  return match ? !!match[1] : undefined;
}

export function isDecimal(text: string): boolean {
  return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text) && isFinite(+text);
}

/** An integer too long to keep all its digits does not count as a number. */
function parseNumber(text: string): number | undefined {
  const number = +text;
  const exact = Math.abs(number) <= Number.MAX_SAFE_INTEGER || /e/i.test(text);
  return isDecimal(text.trim()) && exact ? number : undefined;
}

function parseDate(text: string): Date | undefined {
  const [, day] = /^(\d{4}-\d\d(?:-\d\d)?)(?:T\d.*)?$/.exec(text.trim()) ?? [];
  // Engines roll 31 February over into March, so the day must come back as it was written.
  const real = day && new Date(day).toJSON()?.startsWith(day);
  const date = new Date(text.trim());
  return real && !isNaN(+date) ? date : undefined;
}

const PARSERS = new Map<string, (text: string) => unknown>([
  ['number', parseNumber],
  ['boolean', parseBoolean],
  ['date', parseDate],
  ['json', JSON.parse],
]);

export function valueTypeOf({ control }: Field): string | null | undefined {
  return control?.getAttribute('data-value-type');
}

/** A control's text as objects hold it, by its `data-value-type` or, with `typed`, its own type. */
export function convert(field: Field, value: unknown, typed?: boolean): unknown {
  if (typeof value !== 'string' || field.final) return value;
  const type = valueTypeOf(field);
  if (!type) {
    if (!typed || (field.type !== 'number' && field.type !== 'range')) return value;
    return value ? (parseNumber(value) ?? value) : null;
  }
  if (type === 'string') return value;
  if (!value.trim() && PARSERS.has(type)) return null;
  let cause: unknown;
  try {
    const converted = PARSERS.get(type)?.(value);
    if (converted !== undefined) return converted;
  } catch (error) {
    cause = error;
  }
  const message = `"${field.name}" has a value that does not convert to "${type}". Correct it, or its data-value-type (string, number, boolean, json or date).`;
  throw new FormwireError('invalid-value', message, { field: field.name, cause });
}

/** `convert`, for one value or several. */
export function convertAll(field: Field, value: unknown, typed?: boolean): unknown {
  return Array.isArray(value)
    ? value.map((item) => convert(field, item, typed))
    : convert(field, value, typed);
}
