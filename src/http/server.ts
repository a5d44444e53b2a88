// All that only a server needs. A browser bundle gets server.browser.ts in place of this module,
// through the `browser` field of package.json.
import { runtime } from '../data/runtime.ts';
import { serverPayload } from './server-body.ts';
import { checkOptions, mended } from './server-fetch.ts';
import { sendFromServer } from './server-send.ts';

const SERVER = { payloadOf: serverPayload, send: sendFromServer, checkOptions, mended };

/** Node, and its like: `fetch` shows redirects and takes streams, and there is no page. */
export function onServer(): typeof SERVER | undefined {
  return runtime() && typeof document === 'undefined' ? SERVER : undefined;
}
