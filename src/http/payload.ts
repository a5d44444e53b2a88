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

export const isBuffer = (body: object): boolean =>
  ArrayBuffer.isView(body) || tagOf(body) === 'ArrayBuffer';

export const isStream = (body: object): boolean =>
  !('append' in body && !('pipe' in body)) && (Symbol.asyncIterator in body || 'getReader' in body);
