/** A JavaScript runtime for servers. */
export type Runtime = 'node' | 'bun' | 'deno' | 'workerd';

export const isWorkerd = (): boolean => globalThis.navigator?.userAgent === 'Cloudflare-Workers';

/** The runtime that this is, or `undefined` in a browser. The others all pass for Node too. */
export function runtime(): Runtime | undefined {
  if (isWorkerd()) return 'workerd';
  const versions = globalThis.process?.versions;
  return (['bun', 'deno', 'node'] as const).find((name) => versions?.[name]);
}
