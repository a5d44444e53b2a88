const given = new Set<string>();

/** Warns once, however often the call or the row that has the mistake is repeated. */
export function warn(message: string, element?: Element): void {
  const mistake = message.replace(/\d+/g, '0');
  if (given.has(mistake)) return;
  given.add(mistake);
  console.warn(`formwire: ${message}`, ...(element ? [element] : []));
}

/** Runs checks. Arguments that they cannot read are left for the function itself to refuse. */
export function attempt(check: () => void): void {
  try {
    check();
  } catch {
    // A check never changes what a call does.
  }
}

type Callable = ((...args: never[]) => unknown) | (new (...args: never[]) => unknown);

/** The same function or class, whose arguments go to `check` first. */
export function checked<Target extends Callable>(
  original: Target,
  check: (...args: unknown[]) => void,
): Target {
  return new Proxy(original, {
    apply(target, receiver, args: unknown[]) {
      attempt(() => check(...args));
      return Reflect.apply(target, receiver, args) as unknown;
    },
    construct(target, args: unknown[], newTarget) {
      attempt(() => check(...args));
      return Reflect.construct(target, args, newTarget) as object;
    },
  });
}
