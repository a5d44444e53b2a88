// Installs what a fresh clone lacks: its packages, those of any folders that are named and, with
// --browser, a Chromium for the tests.
import { spawnSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { findChromium, onPath } from './browsers.js';

const run = (command) => spawnSync(command, { shell: true, stdio: 'inherit' }).status === 0;
const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function fail(message) {
  console.error(message);
  process.exit(1);
}

function installFromDebian() {
  if (!onPath('apt-get').some(existsSync)) return false;
  const sudo = process.getuid() === 0 ? '' : 'sudo -n ';
  return (
    run(`${sudo}apt-get update`) &&
    run(`${sudo}apt-get install -y --no-install-recommends chromium`) &&
    findChromium()
  );
}

function installPackages(folder) {
  const lock = `${folder}/package-lock.json`;
  if (modified(`${folder}/node_modules/.package-lock.json`) >= modified(lock)) return;
  console.log(`Installing the packages of ${lock}...`);
  const flags = '--include=dev --include=optional --ignore-scripts --no-audit --no-fund';
  if (!run(`npm ci --prefix ${folder} ${flags}`))
    fail(`Could not install the packages of ${lock}.`);
}

const { values, positionals } = parseArgs({
  options: { browser: { type: 'boolean' } },
  allowPositionals: true,
});
for (const folder of ['.', ...positionals]) installPackages(folder);

if (values.browser && !findChromium()) {
  const { chromium } = await import('playwright');
  if (!existsSync(chromium.executablePath())) {
    console.log('No Chrome or Chromium found. Installing Chromium for the browser tests...');
    if (!installFromDebian() && !run('npx playwright install chromium')) {
      fail('Could not install Chromium. Install Chrome or Chromium, or set CHROME_BIN to one.');
    }
  }
}
