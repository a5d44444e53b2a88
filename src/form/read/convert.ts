import { parseNumber } from '../../data/text/numbers.ts';
import { parseAs } from '../../data/text/value-types.ts';
import { FormwireError } from '../../errors.ts';
import { isFormAssociated } from '../controls/custom.ts';
import { valueTypeOf, type Reading } from '../controls/field.ts';

/** An element that only a hook brings in says so by its `type`, as an input does. */
function isNumeric({ type, custom, control }: Reading): boolean {
  const isHookedIn = custom && !isFormAssociated(control!);
  return /^(number|range)$/.test(isHookedIn ? `${control!.type}` : type);
}

/** A control's text as objects hold it, by its `data-value-type` or, with `typed`, its own type. */
export function convert(field: Reading, value: unknown, typed?: boolean): unknown {
  if (typeof value !== 'string' || field.fromReader) return value;
  const valueType = valueTypeOf(field);
  if (!valueType) {
    if (!typed || !isNumeric(field)) return value;
    return value ? (parseNumber(value) ?? value) : null;
  }
  let cause: unknown;
  try {
    const converted = parseAs(valueType, value);
    if (converted !== undefined) return converted;
  } catch (error) {
    cause = error;
  }
  const message = `"${field.name}" has a value that does not convert to "${valueType}". Correct it, or its data-value-type (string, number, boolean, json or date).`;
  throw new FormwireError('invalid-value', message, { field: field.name, cause });
}
