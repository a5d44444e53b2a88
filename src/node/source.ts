import { finished, Readable, Writable } from 'node:stream';
import type { ReadableStream as NodeWebStream } from 'node:stream/web';
import { mistake } from '../data/arguments.ts';
import { FormwireError } from '../errors.ts';
import { malformed, unsupported } from './errors.ts';
import type { Meter } from './limits.ts';

/** Headers as an object, in any case, or as anything with a `get` method. */
export type HeaderSource =
  { get(name: string): string | null } | Record<string, string | number | string[] | undefined>;

/** A Node request, a web `Request` or `Response`, or an async iterable of the body's bytes. */
export type FormSource =
  Request | Response | (AsyncIterable<Uint8Array | string> & { headers?: HeaderSource });

/** What takes a body in. It calls `done` when it is ready for more, or has all it needs. */
export interface Sink {
  write(chunk: Buffer, done: () => void): void;
  end(done: () => void): void;
}

/** A body that is yet to be read. */
export interface Incoming {
  header(name: string): string | undefined;
  /** Feeds the sink that `open` makes. It may call `fail` at any time, or throw in either method. */
  feed(meter: Meter, open: (fail: (error: unknown) => void) => Sink): Promise<void>;
  /** Lets go of what is unread, after a failure. */
  discard(): void;
}

/** Frameworks give their handlers a wrapper, with the request inside. */
const UNWRAPPING = 'pass request.raw in Fastify, ctx.req in Koa, and c.req.raw in Hono';

/** How much of a refused web `Request` is drained. It may be endless, and has no server to end it. */
const MAX_DRAIN = 16 * 2 ** 20;

function headerReader(headers: HeaderSource): Incoming['header'] {
  if (typeof headers.get === 'function') {
    return (name) => (headers as Headers).get(name) ?? undefined;
  }
  const values = new Map(
    Object.entries(headers).map(([name, value]) => [
      name.toLowerCase(),
      value as string | undefined,
    ]),
  );
  return (name) => values.get(name)?.toString();
}

/** An iterable may fill one buffer again and again, so its chunks are copied. */
async function* copies(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Buffer> {
  for await (const chunk of chunks) yield Buffer.from(chunk);
}

function toByteStream(body: AsyncIterable<Uint8Array>): Readable {
  if (body instanceof ReadableStream) return Readable.fromWeb(body as NodeWebStream);
  if (!(body instanceof Readable) || body.readableObjectMode) {
    return Readable.from(copies(body), { objectMode: false });
  }
  if (body.readableEncoding) {
    throw new TypeError(
      'The body is being decoded as text, which ruins files. Remove setEncoding().',
    );
  }
  return body;
}

/** An HTTP/2 request whose client has left ends as if it were whole, and says so only here. */
const isAborted = (stream: object): boolean => 'aborted' in stream && stream.aborted === true;

/** Whether a stream comes from a client, which waits for an answer on the same connection. */
const hasClient = (stream: Readable): boolean => 'socket' in stream || 'session' in stream;

function wasRead(body: object): boolean {
  return body instanceof Readable && (body.readableDidRead || body.readableEnded);
}

/**
 * Passes a stream's chunks on for as long as `wantsMore`. It returns the function that takes the
 * work up again. `pipe` and `resume` would do nothing while the stream has a `readable` listener.
 */
function pump(
  stream: Readable,
  wantsMore: () => boolean,
  take: (chunk: Buffer) => void,
): () => void {
  function flow(): void {
    for (let chunk; wantsMore() && (chunk = stream.read() as Buffer | null);) take(chunk);
  }
  stream.on('readable', flow);
  flow();
  return flow;
}

export function openSource(source: FormSource, givenHeaders?: HeaderSource): Incoming {
  const isMessage = Object(source) === source && 'bodyUsed' in source;
  const body = (
    isMessage ? (source.body ?? Readable.from([])) : source
  ) as AsyncIterable<Uint8Array>;
  if (!body?.[Symbol.asyncIterator]) {
    throw mistake(`a request, a response or an async iterable (${UNWRAPPING})`, source);
  }
  const headers = givenHeaders ?? source.headers;
  if (!headers) throw new TypeError('This source has no headers. Pass them as the headers option.');
  // Node empties an HTTP/2 request whose client has left, and that is not the caller's mistake.
  if (isMessage ? source.bodyUsed : wasRead(body) && !isAborted(body)) {
    throw new TypeError(
      'The body has been read already. Remove any other body parser from this route.',
    );
  }
  const header = headerReader(headers);
  const stream = toByteStream(body);
  // fetch has decoded a response's body, and left the headers as they were.
  const isResponse = isMessage && 'ok' in source;
  const encoding = header('content-encoding')?.toLowerCase() || 'identity';
  const declared = encoding === 'identity' ? Number(header('content-length')) : NaN;

  function feed(meter: Meter, open: Parameters<Incoming['feed']>[1]): Promise<void> {
    if (encoding !== 'identity' && !isResponse) {
      throw unsupported('content encoding', encoding, 'an uncompressed body');
    }
    meter.check('bodySize', declared);
    let received = 0;
    const writable: Writable = new Writable({
      write(chunk: Buffer, _, done) {
        try {
          meter.check('bodySize', (received += chunk.length));
          sink.write(chunk, done);
        } catch (error) {
          done(error as Error);
        }
      },
      final(done) {
        try {
          if (received < declared) throw malformed('it is shorter than its Content-Length');
          sink.end(done);
        } catch (error) {
          done(error as Error);
        }
      },
    });
    const sink = open((error) => writable.destroy(error as Error));
    return new Promise((resolve, reject) => {
      // pipeline() would destroy the request on a failure, and then no answer reaches the client.
      finished(stream, { writable: false }, (error) => {
        if (error instanceof FormwireError) writable.destroy(error);
        else if (error || isAborted(stream)) {
          writable.destroy(malformed('it was cut off', { cause: error }));
        } else writable.end();
      });
      finished(writable, (error) => (error ? reject(error) : resolve()));
      const wantsMore = (): boolean => writable.writable && !writable.writableNeedDrain;
      writable.on(
        'drain',
        pump(stream, wantsMore, (chunk) => writable.write(chunk)),
      );
    });
  }

  /** A client that is still sending sees the answer only if the rest of its body is taken. */
  function discard(): void {
    stream.on('error', () => {});
    let left = hasClient(stream) ? Infinity : isMessage && !isResponse ? MAX_DRAIN : 0;
    if (!left) stream.destroy();
    else {
      pump(
        stream,
        () => left >= 0,
        (chunk) => (left -= chunk.length) < 0 && stream.destroy(),
      );
    }
  }

  return { header, feed, discard };
}
