// Finds the installed browsers, and starts one at a URL with no driver.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';

export const ENGINES = ['chromium', 'firefox', 'webkit'];

export const QUIET_CHROMIUM = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
];

const QUIET_FIREFOX = {
  'app.normandy.enabled': false,
  'app.update.enabled': false,
  'browser.newtabpage.enabled': false,
  'browser.region.network.url': '',
  'browser.safebrowsing.malware.enabled': false,
  'browser.safebrowsing.phishing.enabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'extensions.update.enabled': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'toolkit.telemetry.enabled': false,
  // Long test and benchmark loops are not runaway scripts.
  'dom.max_script_run_time': 0,
};

const firstExisting = (paths) => paths.find((path) => path && existsSync(path));

export const onPath = (...names) =>
  names.flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)));

/** An installed Chrome or Chromium, or undefined, which leaves Playwright to use its own. */
export const findChromium = () =>
  firstExisting([
    process.env.CHROME_BIN,
    ...onPath('chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  ]);

const findFirefox = () =>
  firstExisting([process.env.FIREFOX_BIN, ...onPath('firefox-esr', 'firefox')]);

const findWebKit = () =>
  firstExisting([
    process.env.WEBKIT_BIN,
    ...(existsSync('/usr/lib') ? readdirSync('/usr/lib') : []).flatMap((folder) =>
      ['webkit2gtk-4.1', 'webkit2gtk-4.0'].map((lib) => `/usr/lib/${folder}/${lib}/MiniBrowser`),
    ),
  ]);

function required(path, name) {
  if (!path) throw new Error(`No browser found: install ${name}.`);
  return path;
}

const commands = {
  chromium: (url, profile) => [
    required(findChromium(), 'chromium, or set CHROME_BIN'),
    '--headless',
    '--disable-gpu',
    ...QUIET_CHROMIUM,
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    `--user-data-dir=${profile}`,
    url,
  ],
  firefox(url, profile) {
    const lines = Object.entries(QUIET_FIREFOX).map(
      ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`,
    );
    writeFileSync(join(profile, 'user.js'), lines.join(''));
    const firefox = required(findFirefox(), 'firefox-esr, or set FIREFOX_BIN');
    return [firefox, '--headless', '--no-remote', '--profile', profile, url];
  },
  webkit: (url) => [
    required(firstExisting(onPath('xvfb-run')), 'xvfb and xauth'),
    '-a',
    required(findWebKit(), 'webkit2gtk-driver, or set WEBKIT_BIN'),
    url,
  ],
};

/** Opens `url`, and returns what `startWithProfile` does. */
export const launch = (engine, url) =>
  startWithProfile(engine, (profile) => commands[engine](url, profile));

/** Runs a command with a new home folder. `exited` resolves to its error output if it ends; `close` ends it. */
export function startWithProfile(engine, commandFor) {
  const profile = mkdtempSync(join(tmpdir(), `formwire-${engine}-`));
  const [command, ...args] = commandFor(profile);
  const child = spawn(command, args, {
    detached: true,
    stdio: ['ignore', 'ignore', 'pipe'],
    env: { ...process.env, HOME: profile, TMPDIR: profile },
  });
  let log = '';
  child.stderr.on('data', (chunk) => (log = (log + chunk).slice(-2000)));
  const exited = once(child, 'exit').then(() => log);

  async function close() {
    // The negative id reaches the whole process group, Xvfb included.
    if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid);
    await exited;
    child.stderr.destroy();
    rmSync(profile, { recursive: true, force: true, maxRetries: 10 });
  }
  return { exited, close };
}
