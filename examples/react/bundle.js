// JSX needs a bundler, which the server runs for each request.
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

export async function reactBundle() {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL('main.jsx', import.meta.url))],
    bundle: true,
    write: false,
    format: 'esm',
    jsx: 'automatic',
  });
  return { body: outputFiles[0].text, headers: { 'content-type': 'text/javascript' } };
}
