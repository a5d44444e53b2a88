// Playwright drives only its own build of Firefox, so this speaks WebDriver BiDi.
import { vi } from 'vitest';
import { launch } from '../../../scripts/browsers.js';
import { clickActions, freePort, keyActions, STARTING } from './webdriver.js';

const connect = (url) =>
  new Promise((resolve, reject) => {
    const socket = new WebSocket(url);
    socket.onopen = () => resolve(socket);
    socket.onerror = () => reject(new Error(`Firefox does not answer at ${url}.`));
  });

async function drive(port) {
  const socket = await vi.waitFor(() => connect(`ws://127.0.0.1:${port}/session`), STARTING);
  const waiting = [];
  const dialogs = [];
  socket.onmessage = ({ data }) => {
    const { type, id, result, message, params } = JSON.parse(data);
    if (type === 'event') dialogs.push(params.type);
    else if (type === 'error') waiting[id].reject(new Error(message));
    else waiting[id].resolve(result);
  };
  const send = (method, params) =>
    new Promise((resolve, reject) => {
      const id = waiting.push({ resolve, reject }) - 1;
      socket.send(JSON.stringify({ id, method, params }));
    });

  const alwaysMatch = { unhandledPromptBehavior: { default: 'accept' } };
  await send('session.new', { capabilities: { alwaysMatch } });
  await send('session.subscribe', { events: ['browsingContext.userPromptOpened'] });
  const { context } = await send('browsingContext.create', { type: 'tab' });
  const perform = (actions) => send('input.performActions', { context, actions });
  return {
    dialogs,
    goto: (url) => send('browsingContext.navigate', { context, url, wait: 'complete' }),
    reload: () => send('browsingContext.reload', { context, wait: 'complete' }),
    async evaluate(expression) {
      const params = { expression, target: { context }, awaitPromise: true };
      const { result, exceptionDetails } = await send('script.evaluate', params);
      if (exceptionDetails) throw new Error(exceptionDetails.text);
      return result.value;
    },
    click: (x, y) => perform(clickActions(x, y)),
    press: (keys) => perform(keyActions(keys)),
  };
}

export async function driveFirefox() {
  const port = await freePort();
  const { close } = launch('firefox', `--remote-debugging-port=${port}`);
  try {
    return { ...(await drive(port)), close };
  } catch (error) {
    await close();
    throw error;
  }
}
