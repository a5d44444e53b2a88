// All that only a server needs. A browser bundle gets server.browser.ts in place of this module,
// through the `browser` field of package.json.
import { followRedirects } from './redirects.ts';
import { serverPayload } from './server-body.ts';

const SERVER = { payloadOf: serverPayload, followRedirects };

/** Node, and its like: `fetch` shows redirects and takes streams, and there is no page. */
export function onServer(): typeof SERVER | undefined {
  const isServer = globalThis.process?.versions?.node && typeof document === 'undefined';
  return isServer ? SERVER : undefined;
}
