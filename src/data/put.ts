/** The highest index that an array can have. */
const LAST_INDEX = 2 ** 32 - 2;

/**
 * Sets a key of a result. For the key `1000`, V8 would reserve 12 kB of empty slots, unless the
 * object has once had an index that no array could reach.
 */
export function put(object: Record<string, unknown>, key: string, value: unknown): void {
  if (key.length < 5 && +key > 15 && !(LAST_INDEX in object)) {
    object[LAST_INDEX] = 0;
    delete object[LAST_INDEX];
  }
  object[key] = value;
}

/** `Object.fromEntries`, through {@link put}. The keys have passed `checkStep`. */
export function objectOf(entries: [string, unknown][]): Record<string, unknown> {
  const object = {};
  for (const [key, value] of entries) put(object, key, value);
  return object;
}
