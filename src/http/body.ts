import { mistake } from '../data/arguments.ts';
import { isBlob, tagOf } from '../data/values.ts';
import { FormDataEncoder } from '../multipart/encoder.ts';
import { isFormData } from '../multipart/guards.ts';
import { chunksOf, streamOf } from '../multipart/streams.ts';
import { isServer, type RequestOptions } from './options.ts';

/** A request body, in a form that `fetch` sends correctly. */
export interface Payload {
  /** Gives the body for one hop. */
  open: () => RequestInit['body'];
  /** A file or a stream, which should not be held in memory. */
  isUpload?: boolean;
  /** A stream, which cannot be sent twice. */
  once?: boolean;
}

/** A `Blob` with no name counts as plain bytes up to this size, and as a file beyond it. */
const SMALL_BLOB = 2 ** 20;

/** Prepares a body, and sets the headers that describe it. */
export function payloadOf(body: RequestOptions['body'], headers: Headers): Payload {
  const given = body as RequestInit['body'];
  if (!body || typeof body !== 'object') return { open: () => given };

  if ((Symbol.asyncIterator in body && !isFormData(body)) || 'getReader' in body) {
    if (!isServer()) {
      throw new TypeError('A browser cannot send a stream. Pass FormData or a Blob.');
    }
    return { open: () => streamOf(body as AsyncIterable<Uint8Array>), isUpload: true, once: true };
  }
  // Any type but the encoder's own would lack the boundary.
  if (isFormData(body)) headers.delete('content-type');
  else if (
    Array.isArray(body) ||
    'pipe' in body ||
    Object.getPrototypeOf(body) === Object.prototype
  ) {
    throw mistake(
      'a body that fetch takes (for an object, use JSON.stringify or toFormData)',
      body,
    );
  }
  if (!isServer()) return { open: () => given };

  if (isFormData(body)) {
    const encoder = new FormDataEncoder(body);
    const parts = [...encoder];
    for (const [name, value] of Object.entries(encoder.headers)) headers.set(name, value);
    return parts.length > 1
      ? { open: () => encoder.stream(), isUpload: true }
      : { open: () => new Blob(parts as BlobPart[]) };
  }
  if (isBlob(body) && (body.name !== undefined || body.size > SMALL_BLOB)) {
    if (body.type && !headers.has('content-type')) headers.set('content-type', body.type);
    headers.set('content-length', `${body.size}`);
    return { open: () => streamOf(chunksOf(body.stream())), isUpload: true };
  }
  // Node's fetch cannot send a buffer a second time, after a 307.
  const isBuffer = ArrayBuffer.isView(body) || tagOf(body) === 'ArrayBuffer';
  return { open: () => (isBuffer ? new Blob([given as BlobPart]) : given) };
}
