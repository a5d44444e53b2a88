import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { launchChromium } from '../support/chromium.js';

/** Starts the examples' server, as `npm start` does but on a free port, and a browser. */
export async function startExamples() {
  const browser = await launchChromium();
  const server = spawn(process.execPath, ['examples/server.js'], {
    env: { ...process.env, PORT: '0' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const [origin] = String(await once(server.stdout, 'data')).match(/http:\S+\//);
  return { origin, browser, stop: () => Promise.all([browser.close(), server.kill()]) };
}
