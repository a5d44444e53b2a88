// WebKitGTK has its own WebDriver server, which starts the browser.
import { vi } from 'vitest';
import { startWithProfile } from '../../../scripts/browsers.js';
import { clickActions, freePort, keyActions, STARTING } from './webdriver.js';

async function drive(port) {
  async function post(path, body = {}) {
    const url = `http://127.0.0.1:${port}/session${path}`;
    const response = await fetch(url, { method: 'POST', body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  }

  await vi.waitFor(() => fetch(`http://127.0.0.1:${port}/status`), STARTING);
  const binary = process.env.WEBKIT_BIN;
  const alwaysMatch = {
    unhandledPromptBehavior: 'accept',
    'webkitgtk:browserOptions': binary && { binary, args: ['--automation'] },
  };
  const { sessionId } = await post('', { capabilities: { alwaysMatch } });
  const send = (command, body) => post(`/${sessionId}/${command}`, body);
  return {
    goto: (url) => send('url', { url }),
    reload: () => send('refresh'),
    evaluate: (source) => send('execute/sync', { script: `return ${source}`, args: [] }),
    click: (x, y) => send('actions', { actions: clickActions(x, y) }),
    press: (keys) => send('actions', { actions: keyActions(keys) }),
  };
}

export async function driveWebKit() {
  const port = await freePort();
  const command = ['xvfb-run', '-a', 'WebKitWebDriver', `--port=${port}`];
  const { exited, close } = startWithProfile('webkit', () => command);
  const missing = exited.then(() => {
    throw new Error('WebKitWebDriver has ended: install webkit2gtk-driver, xvfb and xauth.');
  });
  try {
    return { ...(await Promise.race([drive(port), missing])), close };
  } catch (error) {
    await close();
    throw error;
  }
}
