import { tagOf } from './values.ts';

/** The error for a caller's mistake: what was expected, and what was received. */
export function mistake(expected: string, received: unknown): TypeError {
  const found =
    typeof received === 'string'
      ? `the string "${received.slice(0, 60)}"`
      : Object(received) === received
        ? tagOf(received)
        : String(received);
  return new TypeError(`Expected ${expected}, but received ${found}.`);
}

/** Checks an option that takes one of a few words. The first is its default. */
export function oneOf<const T extends string>(
  option: string,
  value: NoInfer<T> | undefined,
  words: [T, ...T[]],
): T {
  if (value === undefined || words.includes(value)) return value ?? words[0];
  throw mistake(`${option} to be one of ${words.join(', ')}`, value);
}

/** Refuses `true` or text in place of options. A number passes, as `map` gives each call one. */
export function checkOptions(options: unknown, example: string): void {
  if (options === true || typeof options === 'string') {
    throw mistake(`an options object, such as { ${example}: true }`, options);
  }
}

export function checkList(option: string, value: unknown, items: string): void {
  if (value && !Array.isArray(value)) throw mistake(`${option} to be ${items}`, value);
}
