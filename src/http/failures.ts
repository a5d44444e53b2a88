import { FormwireError } from '../errors.ts';

/** A URL for messages, which end up in logs: without credentials, query or fragment. */
export function describeUrl(url: string): string {
  return url.replace(/[?#].*/s, '').replace(/\/\/[^/]*@/, '//');
}

export function tooLarge(size: number): FormwireError {
  return new FormwireError('too-large', `The response is over the size limit of ${size} bytes.`);
}

export function tooManyRedirects(url: string, limit: number): FormwireError {
  const message = `${describeUrl(url)} redirects more times than the follow limit of ${limit}.`;
  return new FormwireError('too-many-redirects', message);
}

/** Gives a failure of `fetch` its code. Node wraps the system's error, which says far more. */
export function networkError(url: string, error: unknown, isUpload?: boolean): FormwireError {
  const cause = (error instanceof TypeError && (error as { cause?: unknown }).cause) || error;
  if (cause instanceof FormwireError) return cause;
  const { message, code } = Object(cause) as { message?: string; code?: string };
  if (message === 'redirect count exceeded') return tooManyRedirects(url, 20);
  const reason =
    isUpload && message === 'unexpected redirect'
      ? "it was redirected, and file and stream bodies default to redirect: 'error' so that they are not held in memory. Use the final URL, or pass redirect: 'follow'"
      : message || code || String(cause);
  return new FormwireError('network', `The request to ${describeUrl(url)} failed: ${reason}.`, {
    cause,
  });
}
