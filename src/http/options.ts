import { mistake } from '../data/arguments.ts';
import type { FormDataLike } from '../multipart/guards.ts';
import { onServer } from './server.ts';

/** Options of `request`: those of `fetch`, and these. */
export interface RequestOptions extends Omit<RequestInit, 'body' | 'dispatcher'> {
  /** On Node, also a Node stream, any async iterable, any spec-like `FormData`, or form-data's. */
  body?: RequestInit['body'] | FormDataLike | AsyncIterable<Uint8Array | string>;
  /** Milliseconds for the whole exchange, the body included; then `timeout`. Default: no limit. */
  timeout?: number;
  /** The most decoded bytes the response may have; more is `too-large`. Default: no limit. */
  size?: number;
  /** The most redirects to follow; more is `too-many-redirects`. Browsers allow only 0. Default: 20. */
  follow?: number;
  /** `false` asks for an uncompressed response. Not in browsers. Default: `true`. */
  compress?: boolean;
  /** The user for basic authentication. */
  user?: string;
  /** The password for basic authentication. */
  password?: string;
  /** The `fetch` to use, such as Electron's `net.fetch`. Default: the global one. */
  fetch?: (url: string, init: RequestInit) => Promise<Response>;
  /** An undici dispatcher, for proxies and pools. Only on Node. */
  dispatcher?: unknown;
}

/** Options of node-fetch and electron-fetch that `fetch` would ignore, with what to use. */
const REPLACED = {
  agent: 'dispatcher',
  insecureHTTPParser: 'dispatcher',
  highWaterMark: 'dispatcher',
  session: 'fetch',
  useElectronNet: 'fetch',
  useSessionCookies: 'credentials',
};

export function checkOptions(options: RequestOptions): void {
  for (const [name, instead] of Object.entries(REPLACED)) {
    if ((options as Record<string, unknown>)[name] != null) {
      throw new TypeError(`fetch has no ${name} option. Use ${instead}.`);
    }
  }
  for (const name of ['timeout', 'size', 'follow'] as const) {
    const value = options[name] ?? 0;
    if (typeof value !== 'number' || !(value >= 0)) throw mistake(`${name} to be 0 or more`, value);
  }
  if (options.user?.includes(':')) {
    throw new TypeError('A user for basic authentication cannot have a colon.');
  }
  const serverOnly = options.follow
    ? 'follow'
    : options.compress === false
      ? 'compress'
      : options.dispatcher
        ? 'dispatcher'
        : '';
  const server = onServer();
  server?.checkOptions(options);
  if (serverOnly && !server) {
    throw new TypeError(`The ${serverOnly} option cannot work in a browser. Leave it out.`);
  }
}
