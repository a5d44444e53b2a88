import { placeOf } from '../keychain.ts';
import { fieldsOf, hookFor } from './fields.ts';
import type { Settings } from './settings.ts';

/** Of a repeated key the last value wins, unless the key makes a list. */
export function read(source: unknown, settings: Settings): Record<string, unknown> {
  const data = {};
  for (const field of fieldsOf(source, settings)) {
    const { $el, key } = field;
    const value = hookFor(settings.inputReaders, field, 'input reader')($el);
    const isValid = hookFor(settings.keyAssignmentValidators, field, 'key assignment validator');
    const keychain = isValid($el, key, value) ? settings.keySplitter(key) : null;
    if (!keychain?.length) continue;
    const place = placeOf(data, keychain, key);
    if (Array.isArray(place)) place.push(value);
    else place.holder[place.key] = value;
  }
  return data;
}
