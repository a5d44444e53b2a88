/** The reason in a report, and the end of each error's message. */
export const NEEDS = 'needs formwire, not formwire/lite';

export function refuse(what: string): never {
  throw new TypeError(`${what} ${NEEDS}`);
}

/** Refuses the options that are left over, and hooks for custom elements. */
export function checkOptions(rest: object, hooks?: object): void {
  for (const name in rest) refuse(name);
  for (const name in hooks) if (/-(?!local)/.test(name)) refuse(name);
}
