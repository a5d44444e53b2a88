// Bodies as Node's fetch needs them.
import { runtime } from '../data/runtime.ts';
import { isBlob } from '../data/values.ts';
import { FormDataEncoder } from '../multipart/encoder.ts';
import { isFormData } from '../multipart/guards.ts';
import { chunksOf, streamOf } from '../multipart/streams.ts';
import { isBuffer, isStream, type Payload } from './payload.ts';

/** A `Blob` with no name counts as plain bytes up to this size, and as a file beyond it. */
const SMALL_BLOB = 2 ** 20;

/** The parts of a Node stream that matter here. */
interface NodeStream {
  readableEnded?: boolean;
  on?: (event: 'error', listener: () => void) => void;
  destroy?: () => void;
}

/** Deno and workerd drop the Content-Length of a stream. Their own blobs have theirs. */
function sizedBlob(parts: (Uint8Array | Blob)[], size: number): Blob | undefined {
  if (runtime() !== 'deno' && runtime() !== 'workerd') return;
  if (!parts.every((part) => part instanceof Blob || part instanceof Uint8Array)) return;
  const blob = new Blob(parts as BlobPart[]);
  // A subclass may have its bytes elsewhere.
  return blob.size === size ? blob : undefined;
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
  { keepalive, mode }: Pick<RequestInit, 'keepalive' | 'mode'>,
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

  function upload(parts: (Uint8Array | Blob)[], chunks: () => AsyncIterable<Uint8Array>): Payload {
    const open = (): ReadableStream<Uint8Array> => streamOf(chunks(), signal);
    if (needsWhole) return whole(() => new Response(open()).blob());
    const blob = sizedBlob(parts, Number(headers.get('content-length')));
    return { open: blob ? () => blob : open, isUpload: true };
  }

  if (isStream(body)) {
    if (needsWhole) throw new TypeError(`A stream cannot be sent with ${needsWhole}. Pass a Blob.`);
    return streamPayload(body as AsyncIterable<Uint8Array>, signal);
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
  // Node's fetch cannot send a buffer a second time, after a 307.
  return { open: () => (isBuffer(body) ? new Blob([given as BlobPart]) : given) };
}
