// How Backbone.Syphon, and dom-form-serializer after it, find the place for a value in an object.
import { checkStep, conflict } from '../../data/names.ts';
import { own } from '../../data/values.ts';

/** A step in an array, such as `['tags']`, makes a list. */
export type Keychain = (string | string[])[];

/** Splits at brackets. Only a `[]` that is the key's first and ends it makes a list. */
export function splitKey(key: string): Keychain | null {
  const steps = key.split(/[[\]]/).filter(Boolean);
  if (!steps.length) return null;
  const isList = key.endsWith('[]') && !key.slice(0, -2).includes('[]');
  return isList ? [...steps.slice(0, -1), steps.slice(-1)] : steps;
}

/** The object and the key at which a keychain ends, or the list that is there. */
type Place = { holder: Record<string, unknown>; key: string } | unknown[];

/**
 * Makes the way to the end of a keychain, which must have a step. Numeric steps make no arrays, and
 * a falsy value gives way to whatever needs its place.
 */
export function placeOf(data: object, keychain: Readonly<Keychain>, name: string): Place {
  let holder = data as Record<string, unknown>;
  for (let at = 0; ; at++) {
    const key = String(keychain[at]);
    checkStep(name, key, 0);
    if (Array.isArray(holder) && key === 'length') {
      throw conflict(name, `${String(keychain[at - 1])}[]`);
    }
    const held = (holder[key] = own(holder, key) || (Array.isArray(keychain[at]) ? [] : {}));
    if (at === keychain.length - 1) return Array.isArray(held) ? held : { holder, key };
    if (typeof held !== 'object') throw conflict(name, key);
    holder = held as Record<string, unknown>;
  }
}
