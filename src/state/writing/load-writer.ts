import type * as Writing from '../writer.ts';

let loaded: typeof Writing | undefined;

/** Most visits write nothing back, so the code for that is a chunk of its own. */
export async function loadWriter(): Promise<typeof Writing> {
  return (loaded ??= await import('../writer.ts'));
}

/** The writing code, if it is here already. */
export const loadedWriter = (): typeof Writing | undefined => loaded;
