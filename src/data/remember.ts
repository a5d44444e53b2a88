const MAX_NAMES = 20_000;
const MAX_LENGTH = 200;

/**
 * Remembers what a pure function made of the name at each position, as a form repeats its names
 * from call to call. An answer is used only for the very same name, so it is never stale; and with
 * no table to build, a first call costs no more than it would have.
 */
export function remember<Result>(
  compute: (name: string) => Result,
): (name: string, at: number) => Result {
  const names: string[] = [];
  const results: Result[] = [];
  return (name, at) => {
    if (names[at] === name) return results[at]!;
    const result = compute(name);
    if (at < MAX_NAMES && name.length <= MAX_LENGTH) {
      names[at] = name;
      results[at] = result;
    }
    return result;
  };
}
