// What WebDriver and WebDriver BiDi have in common.
import { listen } from '../../support/server.js';

const CODES = { Control: '\uE009', Enter: '\uE006', Tab: '\uE004', Space: ' ' };

function strokesOf(key) {
  const values = key.split(/\+(?=.)/).map((name) => CODES[name] ?? name);
  return [
    ...values.map((value) => ({ type: 'keyDown', value })),
    ...values.reverse().map((value) => ({ type: 'keyUp', value })),
  ];
}

export const keyActions = (keys) => [{ type: 'key', id: 'keys', actions: keys.flatMap(strokesOf) }];

export const clickActions = (x, y) => [
  {
    type: 'pointer',
    id: 'mouse',
    actions: [
      { type: 'pointerMove', x, y, duration: 0 },
      { type: 'pointerDown', button: 0 },
      { type: 'pointerUp', button: 0 },
    ],
  },
];

export async function freePort() {
  const { url, close } = await listen();
  close();
  return new URL(url).port;
}

/** For `vi.waitFor`, while a browser starts. */
export const STARTING = { timeout: 60_000, interval: 100 };
