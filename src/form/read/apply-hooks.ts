import type { Field } from '../controls/field.ts';
import { hookFor } from '../settings/hooks.ts';
import type { ReadSettings } from '../settings/reading.ts';
import { convert } from './convert.ts';

/** What `next()` gives a reader: the value as the format holds it. */
function builtInValue(field: Field, seen: unknown, { format, typed }: ReadSettings): unknown {
  if (format !== 'object') return seen;
  const converted = (value: unknown): unknown => convert(field, value, typed);
  try {
    return Array.isArray(seen) ? seen.map(converted) : converted(seen);
  } catch {
    // If the reader keeps this text and it is sent, converting it fails again, later.
    return seen;
  }
}

/** Gives a field what was seen in its control, through the reader and the validator. */
export function applyHooks(
  field: Field,
  seen: unknown,
  successful: boolean,
  settings: ReadSettings,
): void {
  const { control, type, name } = field;
  const reader = hookFor(settings.inputReaders, type);
  const validator = hookFor(settings.keyAssignmentValidators, type);
  let offered = seen;
  const value = reader
    ? reader(control, () => (offered = builtInValue(field, seen, settings)))
    : seen;
  const admitted = validator ? validator(control, name, value, () => successful) : successful;
  field.fromReader = value !== offered;
  field.value = admitted ? (field.fromReader ? value : seen) : undefined;
  // What a hook takes away is not there at all, where an unticked box is `false`.
  field.inert = successful && (!admitted || (field.fromReader && value === undefined));
}
