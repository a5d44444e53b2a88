// Options that stay the same, and whose functions call those of the latest ones.
import type { ConnectOptions } from './options.ts';

type Functions = Record<string, unknown>;

/** A copy of an object. Each function in it calls the one that has its name by then, if there is one. */
function relay<Given extends object>(now: () => Given | undefined): Given {
  const first = now() as Functions;
  const entries = Object.entries(first).map(([name, value]) => {
    const call = (...args: unknown[]): unknown =>
      Reflect.apply(((now() as Functions | undefined)?.[name] ?? value) as () => void, now(), args);
    return [name, typeof value === 'function' ? call : value];
  });
  return Object.fromEntries(entries) as Given;
}

export function relayed<Data>(now: () => ConnectOptions<Data>): ConnectOptions<Data> {
  const { schema, checks } = now();
  const schemaNow = (): NonNullable<typeof schema> => now().schema ?? schema!;
  return {
    ...relay(now),
    checks: checks && typeof checks === 'object' ? relay(() => now().checks) : checks,
    // What is no schema is left to be refused.
    schema: schema?.['~standard']
      ? {
          '~standard': { validate: (value) => schemaNow()['~standard'].validate(value) },
          inputPath: (input, path) => schemaNow().inputPath?.(input, path) ?? path,
          '~dates': schema['~dates'],
        }
      : schema,
  };
}
