// Reading checkboxes and radios, built-in or custom.
import { wellFormed } from '../../../data/url-encoding.ts';
import type { Field } from '../field.ts';

export function readCheckable({
  control: { value },
  custom,
}: Field<'checkbox' | 'radio'>): unknown {
  return custom ? (value ?? 'on') : wellFormed(value as string);
}
