// Streams as bodies: web streams, async iterables, and Node's streams of every age.
import { mistake } from '../data/arguments.ts';
import { FormwireError } from '../errors.ts';
import { chunksOf, streamOf } from '../multipart/streams.ts';
import type { Payload, Sending } from './payload.ts';

type Chunks = AsyncIterable<Uint8Array | string>;

/** The parts of a Node stream that matter here. */
interface NodeStream {
  readableEnded?: boolean;
  destroyed?: boolean;
  on?(event: 'error', listener: (error: Error) => void): void;
  destroy?(error?: Error): void;
}

/** A stream that has only events, as Node's first streams did. form-data's forms are such. */
interface EventStream {
  on(event: 'data' | 'end' | 'error', listener: (value: never) => void): void;
  pause?(): void;
  resume?(): void;
}

/** What a form of the form-data package knows of itself. */
interface PackageForm {
  getHeaders(): Record<string, string>;
  hasKnownLength?(): boolean;
  getLengthSync(): number;
}

function chunksOfIterable(source: NodeStream): Chunks {
  // A stream that only emits its error stays open. Once destroyed, it reports that to its reader.
  source.on?.('error', (error) => source.destroyed || source.destroy?.(error));
  return chunksOf(source as Chunks);
}

/** An event stream does not say that it has ended, and would never end a second time. */
const taken = new WeakSet<object>();

function chunksOfEvents(source: EventStream): Chunks {
  taken.add(source);
  let isOpen = true;
  return chunksOf(
    new ReadableStream<Uint8Array | string>(
      {
        start(controller) {
          source.on('data', (chunk) => {
            if (isOpen) controller.enqueue(chunk);
            if (controller.desiredSize! < 0) source.pause?.();
          });
          source.on('end', () => {
            if (isOpen) controller.close();
            isOpen = false;
          });
          source.on('error', (error) => {
            controller.error(error);
            isOpen = false;
          });
        },
        pull: () => source.resume?.(),
        cancel: () => void (isOpen = false),
      },
      { highWaterMark: 0 },
    ),
  );
}

/** Sets the type with the form's boundary, and the length if the form knows it. */
function describeForm(form: PackageForm, headers: Headers): void {
  if (!/boundary=/i.test(headers.get('content-type') ?? '')) {
    headers.set('content-type', form.getHeaders()['content-type']!);
  }
  if (form.hasKnownLength?.()) headers.set('content-length', `${form.getLengthSync()}`);
}

/**
 * Fails unless the chunks have `length` bytes. The last bytes wait for the end of the stream, as a
 * server that had them would take the start of a longer body for all of it.
 */
async function* withLength(chunks: Chunks, length: number): Chunks {
  let count = 0;
  let last: Uint8Array | undefined;
  for await (const chunk of chunks) {
    const bytes = typeof chunk === 'string' ? new TextEncoder().encode(chunk) : chunk;
    if ((count += bytes.length) > length) break;
    if (count < length) yield bytes;
    else last ??= bytes;
  }
  if (count !== length) {
    const message = `The body is ${count < length ? 'shorter' : 'longer'} than its Content-Length of ${length}. Give the true length, or none.`;
    throw new FormwireError('invalid-value', message);
  }
  if (last) yield last;
}

/** workerd takes the failure of a stream for its end, and would report a cut body as sent. */
async function* reporting(chunks: Chunks, fail: Sending['fail']): Chunks {
  try {
    yield* chunks;
  } catch (error) {
    fail(error);
    throw error;
  }
}

function release(source: NodeStream): void {
  // A web stream that is being read is locked, and its reader cancels it.
  if (source instanceof ReadableStream) source.cancel().catch(() => {});
  else source.destroy?.();
}

/** Prepares a stream, and sets the headers that describe it. */
export function streamPayload(source: NodeStream, headers: Headers, sending: Sending): Payload {
  // fetch itself refuses a web stream that has been read.
  if (source instanceof ReadableStream) new Response(source);
  if (source.readableEnded || taken.has(source)) {
    throw new TypeError('The body is a stream that has been read already.');
  }
  if ('getBoundary' in source) describeForm(source as unknown as PackageForm, headers);
  const length = headers.get('content-length');
  if (length !== null && !/^\d+$/.test(length)) {
    throw mistake('Content-Length to be a number of bytes', length);
  }

  const isIterable = Symbol.asyncIterator in source || 'getReader' in source;
  const chunks = isIterable ? chunksOfIterable(source) : chunksOfEvents(source as EventStream);
  const { signal, fail } = sending;
  signal.addEventListener('abort', () => release(source));
  const open = (): ReadableStream<Uint8Array> =>
    streamOf(reporting(length === null ? chunks : withLength(chunks, +length), fail), signal);
  // workerd would never read a stream that is said to be empty, so that one is read first.
  const openEmpty = (): Promise<Blob> => new Response(open()).blob();
  return { open: length === '0' ? openEmpty : open, isUpload: true, once: true };
}
