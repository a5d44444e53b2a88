// Writing custom elements, through their `value`.
import { Refusal } from '../../../data/text/refusal.ts';
import { listOf, textOf } from '../../../data/values.ts';
import { isFormAssociated } from '../custom.ts';
import type { Field } from '../field.ts';
import { spell } from './text.ts';
import { encoded, type Writer } from './writer.ts';

export function holdsArray(field: Field): boolean {
  return field.kind === 'custom' && Array.isArray(field.control.value);
}

const SPELLED = /^(number|date|time|datetime-local|month|week)$/;

export const customWriter: Writer<'custom'> = {
  stateOf: ({ control }) => control.value,

  stateFor(field, given, { timeZone }, current) {
    const { control } = field;
    if (!('value' in control)) {
      const hint = isFormAssociated(control) ? '' : ' (is it defined yet?)';
      throw new Refusal(
        `the element${hint} has no value or checked property; give it an input writer`,
      );
    }
    const value = encoded(field, given);
    if (Array.isArray(current)) return listOf(value ?? undefined);
    // An element that holds text gets text, as a built-in control of its type would.
    const { type = '' } = control;
    if (typeof current === 'string' && SPELLED.test(type)) {
      return spell(field, type, value, timeZone);
    }
    return typeof current === 'string' ? (textOf(value) ?? value) : value;
  },

  setState: ({ control }, value, assign) => assign(control, 'value', value),
  defaultOf: ({ control }) => control.defaultValue ?? control.getAttribute('value'),
};
