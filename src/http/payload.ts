import { tagOf } from '../data/values.ts';

/** A request body, in a form that `fetch` sends correctly. */
export interface Payload {
  /** Gives the body for one hop. */
  open: () => RequestInit['body'] | Promise<Blob>;
  /** A file or a stream, which should not be held in memory. */
  isUpload?: boolean;
  /** A stream, which cannot be sent twice. */
  once?: boolean;
}

/** The exchange that a body is sent in. */
export interface Sending {
  /** Lets go of what is unsent. */
  signal: AbortSignal;
  /** Ends the exchange, because its body has failed. */
  fail: (error: unknown) => void;
}

export const isBuffer = (body: object): boolean =>
  ArrayBuffer.isView(body) || tagOf(body) === 'ArrayBuffer';

/** A `FormData` or `URLSearchParams`. The old form-data package has `append` too, but is a stream. */
export const hasEntries = (body: object): boolean => 'append' in body && !('pipe' in body);

export const isStream = (body: object): boolean =>
  !hasEntries(body) && (Symbol.asyncIterator in body || 'getReader' in body || 'pipe' in body);
