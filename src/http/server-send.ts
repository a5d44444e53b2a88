// Decides who follows redirects on a server: fetch, wherever it can.
import { runtime } from '../data/runtime.ts';
import { causeOf, DEFAULT_FOLLOW, failed, tooManyRedirects } from './failures.ts';
import type { Hop, Send } from './hop.ts';
import { followRedirects, type RedirectOptions } from './redirects.ts';
import { isUrlReferrer } from './referrer.ts';

interface SendOptions extends RedirectOptions {
  redirect?: RequestInit['redirect'];
  follow?: number;
  fetch?: unknown;
}

function fetchCanFollow({ payload }: Hop, { follow, fetch, referrer }: SendOptions): boolean {
  // No fetch has a limit on redirects that can be set.
  if (follow !== undefined) return false;
  // An injected fetch may not be able to show a redirect.
  if (fetch) return true;
  // The other runtimes ignore `mode`, and each has its own rules for credentials.
  if (runtime() !== 'node') return false;
  // fetch cannot open a file a second time, and Node 20's sends a referrer under `no-referrer`.
  return !payload?.isUpload && !isUrlReferrer(referrer);
}

/** Node keeps a whole upload in memory, in case of a redirect, unless redirects are errors. */
async function sendUpload(upload: Hop, { follow }: SendOptions, send: Send): Promise<Response> {
  try {
    return await send(upload, 'error');
  } catch (error) {
    const cause = causeOf(error);
    if ((cause as Error | undefined)?.message !== 'unexpected redirect') throw error;
    if (follow === 0) throw tooManyRedirects(upload.url, 0);
    const reason =
      "it was redirected, and file and stream bodies default to redirect: 'error' so that they are not held in memory. Use the final URL, or pass redirect: 'follow'";
    throw failed(upload.url, reason, cause);
  }
}

/** Sends a request, and any that its redirects lead to. */
export function sendFromServer(first: Hop, options: SendOptions, send: Send): Promise<Response> {
  const { redirect, follow } = options;
  if (first.payload?.isUpload && !redirect && !follow) return sendUpload(first, options, send);
  if (redirect && redirect !== 'follow') return send(first, redirect);
  if (fetchCanFollow(first, options)) return send(first, 'follow');
  return followRedirects(first, follow ?? DEFAULT_FOLLOW, options, send);
}
