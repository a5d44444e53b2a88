// Custom elements whose entries reach the browser by other means.
import { listOf, textOf } from '../../data/values.ts';
import { isFormAssociated } from '../controls/custom.ts';
import type { Field, Reading } from '../controls/field.ts';

/** Whether the browser has no entry of its own for a control. */
function isHost(field: Reading): field is Field {
  return (
    !!field.custom && !(isFormAssociated(field.control!) && field.control!.hasAttribute('name'))
  );
}

/**
 * Finds the carriers among some fields, each with its host. A carrier has its host's name. It is a
 * hidden input that the host holds or borrows the name of, or a listener's entry of the host's value.
 */
export function carriersIn(fields: Reading[]): Map<Reading, Field> {
  const carriers = new Map<Reading, Field>();
  const hosts = new Map<unknown, Field>();
  for (const field of fields.filter(isHost)) {
    const { control, name } = field;
    hosts.set(control, field);
    if (!control.hasAttribute('name')) hosts.set(name, field);
    for (const value of listOf(control.value ?? 'on')) hosts.set(`${name}=${textOf(value)}`, field);
  }
  for (const field of hosts.size ? fields : []) {
    const { control, name, type, value } = field;
    const host = control
      ? type === 'hidden' && (hosts.get(control.parentNode) ?? hosts.get(name))
      : hosts.get(`${name}=${textOf(value)}`);
    if (host && host.name === name) carriers.set(field, host);
  }
  return carriers;
}
