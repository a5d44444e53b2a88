// Installs the current Django for `npm run test:guard`: from conda-forge with micromamba, or else from PyPI.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { onPath } from './browsers.js';

const home = resolve('node_modules/.cache/django');
const run = (command, ...args) => execFileSync(command, args, { stdio: 'inherit' });

if (!existsSync(`${home}/bin/django-admin`)) {
  if (onPath('micromamba').some(existsSync)) {
    run(
      'micromamba',
      'create',
      '--yes',
      '--quiet',
      '--prefix',
      home,
      '--channel',
      'conda-forge',
      'django',
    );
  } else {
    run('python3', '-m', 'venv', home);
    run(`${home}/bin/pip`, 'install', 'django');
  }
}
