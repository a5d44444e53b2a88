import { build } from 'esbuild';

/** Bundles a module as an application would, in chunks. Gives each file's text by its URL's path. */
export async function splitBundle(contents, options) {
  const { outputFiles } = await build({
    entryPoints: { entry: 'entry' },
    plugins: [
      {
        name: 'entry',
        setup(plugin) {
          plugin.onResolve({ filter: /^entry$/ }, () => ({ path: 'entry', namespace: 'entry' }));
          plugin.onLoad({ filter: /./, namespace: 'entry' }, () => ({ contents, resolveDir: '.' }));
        },
      },
    ],
    bundle: true,
    splitting: true,
    format: 'esm',
    outdir: '/',
    write: false,
    ...options,
  });
  return new Map(outputFiles.map(({ path, text }) => [path, text]));
}

/** The files that are loaded with an entry, before any `import()` runs. */
export function firstLoadOf(files, entry = '/entry.js') {
  const first = new Set([entry]);
  for (const path of first) {
    for (const [, name] of files.get(path).matchAll(/(?:from|import) ?"\.(\/[^"]+)"/g))
      first.add(name);
  }
  return [...first];
}
