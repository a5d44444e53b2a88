import type { Reading } from '../controls/field.ts';
import { carriersIn } from '../groups/hosts.ts';
import type { ReadSettings } from '../settings/reading.ts';

/**
 * Of a custom element and what carries its value, keeps one. The carrier is what the browser sends,
 * so it stays, unless hooks have a say on the element or the element's type is wanted for an object.
 */
export function onceEach(fields: Reading[], { format, customTags }: ReadSettings): Reading[] {
  const carriers = carriersIn(fields);
  if (!carriers.size) return fields;
  const speaks = ({ type, fromReader, inert }: Reading): boolean =>
    customTags.includes(type) && (format === 'object' || !!fromReader || !!inert);
  const spokenFor = new Set<string>();
  const dropped = new Set<Reading>();
  for (const [carrier, host] of carriers) {
    if (speaks(host)) dropped.add(carrier);
    else spokenFor.add(`${host.type} ${host.name}`);
  }
  return fields.filter(
    (field) => !dropped.has(field) && !spokenFor.has(`${field.type} ${field.name}`),
  );
}
