/** Compares two states of a control. A state is one value, or a list of them. */
export function isSameState(a: unknown, b: unknown): boolean {
  if (!Array.isArray(a) || !Array.isArray(b)) return Object.is(a, b);
  return a.length === b.length && a.every((item, at) => item === b[at]);
}
