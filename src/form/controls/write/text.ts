// Writing textareas, and inputs of every type that has no other module.
import { toColorText } from '../../../data/text/colors.ts';
import { cutToStep, toDateText, type TimeZone } from '../../../data/text/dates.ts';
import { toNumberText } from '../../../data/text/number-text.ts';
import { Refusal } from '../../../data/text/refusal.ts';
import { isDate, textOf } from '../../../data/values.ts';
import { valueTypeOf, type Field } from '../field.ts';
import { encoded, type Writer } from './writer.ts';

/** A value as a control of this type spells it. It is refused if ambiguous or impossible. */
export function spell(field: Field, type: string, value: unknown, timeZone: TimeZone): string {
  const { control } = field;
  const text = textOf(value);
  if (text === undefined) throw new Refusal('not text, a number, a boolean or a valid date');
  // Reading with data-value-type gives a calendar day as its midnight in UTC.
  const isDay = isDate(value) && +value % 864e5 === 0 && valueTypeOf(field) === 'date';
  const moment = isDate(value) && !isDay ? value : text;

  switch (type) {
    case 'text':
    case 'hidden': {
      // Where month and week inputs do not exist they are text inputs, which take any text.
      const intended = /^\d{4}-\d\d-\d\d/.test(text) && control.getAttribute('type');
      if (intended === 'month' || intended === 'week') return toDateText(moment, intended);
      return isDay ? text.split('T')[0]! : text;
    }
    case 'textarea':
      return text.replace(/\r\n?/g, '\n');
    case 'password':
    case 'search':
    case 'tel':
      return text;
  }
  const trimmed = text.trim();
  if (!trimmed || type === 'url') return trimmed;
  if (type === 'email') return (control as HTMLInputElement).multiple ? trimList(text) : trimmed;
  if (type === 'number' || type === 'range') return toNumberText(trimmed);
  return type === 'color' ? toColorText(trimmed) : toDateText(moment, type, timeZone);
}

function trimList(text: string): string {
  return text
    .split(',')
    .map((part) => part.trim())
    .join();
}

/** What an input makes of some text. It blanks, clamps or strips what it cannot hold, in silence. */
function sanitized(control: Field<'text'>['control'], text: string): string {
  const copy = control.cloneNode() as typeof control;
  copy.value = text;
  return copy.value;
}

/** Some text as the control would keep it. It is refused if more than its spelling would change. */
function kept({ control, type }: Field<'text'>, text: string): string {
  if (type === 'textarea' || type === 'hidden' || type === 'number') return text;
  const held = type === 'text' ? text.replace(/[\r\n]/g, '') : sanitized(control, text);
  const isRespelled = type === 'range' ? +held === +text : type === 'datetime-local' && held;
  if (held === text || isRespelled) return held;
  throw new Refusal(`the control would turn it into ${JSON.stringify(held)}`);
}

/** Its state is its text, or `null` for what a user typed that makes no value, such as `5e`. */
export const textWriter: Writer<'text', string | null> = {
  stateOf: ({ control }) => control.value || (control.validity.badInput ? null : ''),
  stateFor(field, value, { timeZone }, current) {
    const text = spell(field, field.type, encoded(field, value), timeZone);
    // A range and a colour cannot be blank, and go to their middle and to black.
    if (!text) return /range|color/.test(field.type) ? sanitized(field.control, '') : '';
    return text === current ? text : kept(field, text);
  },
  fit({ control, type }, text) {
    if (!text || !type.includes('time')) return text;
    const step = control.getAttribute('step') ?? '';
    if (/any/i.test(step)) return text;
    const base = control.getAttribute('min') || control.defaultValue;
    return cutToStep(text, type, +step > 0 ? +step : 60, base);
  },
  setState: ({ control }, text, assign) => assign(control, 'value', text),
  defaultOf: ({ control }) => sanitized(control, control.defaultValue),
};
