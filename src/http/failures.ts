import { FormwireError } from '../errors.ts';

/** The Fetch standard's limit on redirects. */
export const DEFAULT_FOLLOW = 20;

/** A URL for messages, which end up in logs: without credentials, query or fragment. */
export function describeUrl(url: string): string {
  return url.replace(/[?#].*/s, '').replace(/\/\/[^/]*@/, '//');
}

/** Runtimes put whole URLs in their messages. */
export function withoutSecrets(message: string): string {
  return message.replace(/\w{1,20}:\/\/[^\s)]+/g, describeUrl);
}

export function tooLarge(size: number): FormwireError {
  return new FormwireError('too-large', `The response is over the size limit of ${size} bytes.`);
}

export function tooManyRedirects(url: string, limit: number): FormwireError {
  const message = `${describeUrl(url)} redirects more times than the follow limit of ${limit}.`;
  return new FormwireError('too-many-redirects', message);
}

/** Node's fetch wraps the system's error, which says far more. */
export function causeOf(error: unknown): unknown {
  return (error instanceof TypeError && (error as { cause?: unknown }).cause) || error;
}

export function failed(url: string, reason: string, cause: unknown): FormwireError {
  const message = `The request to ${describeUrl(url)} failed: ${reason}.`;
  return new FormwireError('network', message, { cause });
}

/** Gives a failure of `fetch` its code. */
export function networkError(url: string, error: unknown): FormwireError {
  const cause = causeOf(error);
  if (cause instanceof FormwireError) return cause;
  const { name, message, code } = Object(cause) as Record<string, string | undefined>;
  // Node's fetch and Bun's give up on a silent server, whatever our timeout is.
  if (/^(Headers|Body|)TimeoutError$/.test(name!)) {
    const text = `${describeUrl(url)} was silent for longer than the runtime's fetch waits, by default five minutes.`;
    return new FormwireError('timeout', text, { cause });
  }
  if (message === 'redirect count exceeded') return tooManyRedirects(url, DEFAULT_FOLLOW);
  return failed(url, withoutSecrets(`${message || code || String(cause)}`), cause);
}
