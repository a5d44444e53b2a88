import { isContainer, isDate, toEntryValue } from '../../data/values.ts';
import { isDecimal, valueTypeOf } from '../value-types.ts';
import type { ControlField } from '../walk.ts';
import { toDateText } from './date-text.ts';
import { Refusal } from './refusal.ts';

function toNumberText(text: string): string {
  if (text.includes(',')) {
    // Only one comma before three digits could be either a thousands mark or a decimal one.
    if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(text)) throw new Refusal('the comma is ambiguous');
    if (/^[+-]?\d{1,3}(,\d{3})+(\.\d+)?$/.test(text) && !/^[+-]?0/.test(text)) {
      text = text.replace(/,/g, '');
    } else if (/^[+-]?(\d+|\d{1,3}(\.\d{3})+),\d+$/.test(text)) {
      text = text.replace(/\./g, '').replace(',', '.');
    }
  }
  if (!isDecimal(text)) throw new Refusal('not a number');
  return text.replace(/^\+|\.(?!\d)/g, '');
}

function toColorText(text: string): string {
  const [, digits] = /^#?((?:[\da-f]{3}){1,2})$/.exec(text.toLowerCase()) ?? [];
  return digits ? `#${digits.length === 3 ? digits.replace(/./g, '$&$&') : digits}` : text;
}

/** A value as plain text, or `undefined` if it has none. */
export function textOf(value: unknown): string | undefined {
  if (typeof value === 'string') return value;
  if (isContainer(value) || (isDate(value) && isNaN(+value))) return;
  if (typeof value === 'function' || typeof value === 'symbol') return;
  const text = toEntryValue(value);
  return typeof text === 'string' ? text : undefined;
}

/** The text to give a text-valued control. It is refused if ambiguous or impossible. */
export function toControlText(field: ControlField, value: unknown): string {
  const { control, type } = field;
  let text = textOf(value);
  if (text === undefined) throw new Refusal('not text, a number, a boolean or a valid date');
  // Reading with data-value-type gives a calendar day as its midnight in UTC.
  const isDay = isDate(value) && +value % 864e5 === 0 && valueTypeOf(field) === 'date';
  const dateSource = isDate(value) && !isDay ? value : text;

  if (type === 'text' || type === 'hidden') {
    // Where month and week inputs do not exist they are text inputs, which take any text.
    const intended = /^\d{4}-\d\d-\d\d/.test(text) && control.getAttribute('type');
    if (intended === 'month' || intended === 'week') return toDateText(dateSource, intended);
    return isDay ? text.split('T')[0]! : text;
  }
  if (type === 'textarea') return text.replace(/\r\n?/g, '\n');
  if (type === 'password' || type === 'search' || type === 'tel') return text;
  text = text.trim();
  if (!text || type === 'url') return text;
  if (type === 'email') {
    return control.multiple
      ? text
          .split(',')
          .map((part) => part.trim())
          .join()
      : text;
  }
  if (type === 'number' || type === 'range') return toNumberText(text);
  return type === 'color' ? toColorText(text) : toDateText(dateSource, type);
}
