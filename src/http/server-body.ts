// Bodies as Node's fetch needs them.
import { isBlob } from '../data/values.ts';
import { FormDataEncoder } from '../multipart/encoder.ts';
import { isFormData } from '../multipart/guards.ts';
import { chunksOf, streamOf } from '../multipart/streams.ts';
import type { RequestOptions } from './options.ts';
import { isBuffer, isStream, type Payload } from './payload.ts';

/** A `Blob` with no name counts as plain bytes up to this size, and as a file beyond it. */
const SMALL_BLOB = 2 ** 20;

/** The parts of a Node stream that matter here. */
interface NodeStream {
  readableEnded?: boolean;
  on?: (event: 'error', listener: () => void) => void;
  destroy?: () => void;
}

function streamPayload(
  source: AsyncIterable<Uint8Array> & NodeStream,
  signal: AbortSignal,
): Payload {
  // fetch itself refuses a web stream that has been read.
  if (source instanceof ReadableStream) new Response(source);
  if (source.readableEnded) throw new TypeError('The body is a stream that has been read already.');
  // An error before the first read would end the process. Reading reports it.
  source.on?.('error', () => {});
  signal.addEventListener('abort', () => source.destroy?.());
  return { open: () => streamOf(source, signal), isUpload: true, once: true };
}

/** Prepares a body, and sets the headers that describe it. `signal` lets go of what is unsent. */
export function serverPayload(
  body: object,
  { keepalive, mode }: RequestOptions,
  headers: Headers,
  signal: AbortSignal,
): Payload {
  const given = body as RequestInit['body'];
  // With either of these, fetch refuses a stream.
  const needsWhole = keepalive ? 'keepalive' : mode === 'no-cors' && "mode: 'no-cors'";

  /** fetch measures a whole body itself, and Node's may join its length to ours: "5, 5". */
  function whole(open: Payload['open']): Payload {
    headers.delete('content-length');
    return { open };
  }

  function upload(chunks: () => AsyncIterable<Uint8Array>): Payload {
    const open = (): ReadableStream<Uint8Array> => streamOf(chunks(), signal);
    return needsWhole ? whole(() => new Response(open()).blob()) : { open, isUpload: true };
  }

  if (isStream(body)) {
    if (needsWhole) throw new TypeError(`A stream cannot be sent with ${needsWhole}. Pass a Blob.`);
    return streamPayload(body as AsyncIterable<Uint8Array>, signal);
  }
  if (isFormData(body)) {
    const encoder = new FormDataEncoder(body);
    const parts = [...encoder];
    for (const [name, value] of Object.entries(encoder.headers)) headers.set(name, value);
    return parts.length > 1 ? upload(() => encoder) : whole(() => new Blob(parts));
  }
  if (isBlob(body) && (body.name !== undefined || body.size > SMALL_BLOB)) {
    if (body.type && !headers.has('content-type')) headers.set('content-type', body.type);
    headers.set('content-length', `${body.size}`);
    return upload(() => chunksOf(body.stream()));
  }
  // Node's fetch cannot send a buffer a second time, after a 307.
  return { open: () => (isBuffer(body) ? new Blob([given as BlobPart]) : given) };
}
