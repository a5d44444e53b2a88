/** A JavaScript runtime for servers. */
export type Runtime = 'node' | 'bun' | 'deno' | 'workerd';

/** The runtime that this is, or `undefined` in a browser. The others all pass for Node too. */
export function runtime(): Runtime | undefined {
  if (globalThis.navigator?.userAgent === 'Cloudflare-Workers') return 'workerd';
  const versions = globalThis.process?.versions;
  return (['bun', 'deno', 'node'] as const).find((name) => versions?.[name]);
}
