import { cpSync, rmSync } from 'node:fs';

/** Puts the built package where every runtime finds it by its name, as a user's would. */
export default function installBuild() {
  const target = new URL('node_modules/formwire/', import.meta.url);
  rmSync(target, { recursive: true, force: true });
  for (const name of ['package.json', 'dist']) {
    cpSync(new URL(`../../${name}`, import.meta.url), new URL(name, target), { recursive: true });
  }
}
