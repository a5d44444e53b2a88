// Bodies as Node's fetch needs them.
import { runtime } from '../data/runtime.ts';
import { isBlob, tagOf } from '../data/values.ts';
import { FormDataEncoder } from '../multipart/encoder.ts';
import { isFormData } from '../multipart/guards.ts';
import { chunksOf, streamOf } from '../multipart/streams.ts';
import { isBuffer, isStream, type Payload, type Sending } from './payload.ts';
import { streamPayload } from './server-stream.ts';

/** A `Blob` with no name counts as plain bytes up to this size, and as a file beyond it. */
const SMALL_BLOB = 2 ** 20;

/** Deno and workerd drop the Content-Length of a stream. Their own blobs have theirs. */
function sizedBlob(parts: (Uint8Array | Blob)[], size: number): Blob | undefined {
  if (runtime() !== 'deno' && runtime() !== 'workerd') return;
  if (!parts.every((part) => part instanceof Blob || part instanceof Uint8Array)) return;
  const blob = new Blob(parts as BlobPart[]);
  // A subclass may have its bytes elsewhere.
  return blob.size === size ? blob : undefined;
}

/**
 * The body as it is now, since a redirect sends it again after the caller may have changed it.
 * Node's fetch cannot send a buffer a second time, so that becomes a `Blob`.
 */
function snapshotOf(body: object): RequestInit['body'] {
  if (isBuffer(body)) return new Blob([body as BlobPart]);
  return tagOf(body) === 'URLSearchParams'
    ? new URLSearchParams(body as URLSearchParams)
    : (body as Blob);
}

/** Prepares a body, and sets the headers that describe it. */
export function serverPayload(
  { body, keepalive, mode }: Pick<RequestInit, 'keepalive' | 'mode'> & { body?: unknown },
  headers: Headers,
  sending: Sending,
): Payload {
  // With either of these, fetch refuses a stream.
  const needsWhole = keepalive ? 'keepalive' : mode === 'no-cors' && "mode: 'no-cors'";

  /** fetch measures a whole body itself. Node's hangs or fails if it is given another length. */
  function whole(open: Payload['open']): Payload {
    headers.delete('content-length');
    return { open };
  }

  function upload(parts: (Uint8Array | Blob)[], chunks: () => AsyncIterable<Uint8Array>): Payload {
    const open = (): ReadableStream<Uint8Array> => streamOf(chunks(), sending.signal);
    if (needsWhole) return whole(() => new Response(open()).blob());
    const blob = sizedBlob(parts, Number(headers.get('content-length')));
    return { open: blob ? () => blob : open, isUpload: true };
  }

  if (!body || typeof body !== 'object') return whole(() => body as RequestInit['body']);
  if (isStream(body)) {
    if (needsWhole) throw new TypeError(`A stream cannot be sent with ${needsWhole}. Pass a Blob.`);
    return streamPayload(body, headers, sending);
  }
  if (isFormData(body)) {
    const encoder = new FormDataEncoder(body);
    const parts = [...encoder];
    for (const [name, value] of Object.entries(encoder.headers)) headers.set(name, value);
    return parts.length > 1 ? upload(parts, () => encoder) : whole(() => new Blob(parts));
  }
  if (isBlob(body) && (body.name !== undefined || body.size > SMALL_BLOB)) {
    if (body.type && !headers.has('content-type')) headers.set('content-type', body.type);
    headers.set('content-length', `${body.size}`);
    return upload([body], () => chunksOf(body.stream()));
  }
  // Node 24 would send another library's Blob as the text "[object Blob]".
  if (isBlob(body) && !((body as object) instanceof Blob)) {
    return whole(async () => new Blob([await body.arrayBuffer()], { type: body.type }));
  }
  const copy = snapshotOf(body);
  return whole(() => copy);
}
