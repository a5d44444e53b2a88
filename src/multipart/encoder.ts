import { FormwireError, quoted } from '../errors.ts';
import { isFormData, type FormDataLike } from './guards.ts';
import { partsOf, type Part } from './parts.ts';
import { chunksOf, streamOf } from './streams.ts';

/** Options of {@link FormDataEncoder}. */
export interface FormDataEncoderOptions {
  /** Gives each part a `Content-Length`, which browsers do not. Default: `false`. */
  enableAdditionalHeaders?: boolean;
}

type EncoderHeaders = Readonly<
  Record<'Content-Type' | 'Content-Length' | 'content-type' | 'content-length', string>
>;

/** What a `Blob` takes as bytes, spelled so that TypeScript before 5.7 can read it too. */
type Bytes = ReturnType<Uint8Array['slice']>;

const CHUNK_SIZE = 65_536;

/** Lower case, as a `Blob` would make it anyway when it is part of the type. */
function randomBoundary(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  return `formwire-${Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('')}`;
}

async function* bytesOf(part: Part): AsyncGenerator<Uint8Array, void, undefined> {
  if (!('file' in part)) return yield part;
  const { field, file, size } = part;
  let read = 0;
  let cause: unknown;
  try {
    for await (const chunk of chunksOf(file.stream())) {
      if ((read += chunk.length) > size) break;
      yield chunk;
    }
    if (read === size || !(size >= 0)) return;
  } catch (error) {
    cause = error;
  }
  const message = `The file in ${quoted(field)} has changed since it was added, or cannot be read. Add it again.`;
  throw new FormwireError('invalid-value', message, { field, cause });
}

/**
 * Encodes any spec-like `FormData` as `multipart/form-data`, with the bytes that a browser sends.
 * It takes the entries as they are when it is made, and reads files only as it is iterated.
 *
 * @throws `TypeError` for anything but a `FormData`, or for a boundary that RFC 2046 forbids.
 * @example
 * const encoder = new FormDataEncoder(formData);
 * Readable.from(encoder).pipe(http.request(url, { method: 'POST', headers: encoder.headers }));
 */
export class FormDataEncoder {
  readonly boundary: string;
  readonly contentType: string;
  /** The exact size in bytes, or `undefined` if a file does not know its own. */
  readonly contentLength: string | undefined;
  /** `Content-Type` and `Content-Length`. They can be read in any case. */
  readonly headers: EncoderHeaders;
  private readonly parts: Part[];

  /** @param boundary Default: a random one. */
  constructor(form: FormDataLike, boundary?: string, options?: FormDataEncoderOptions);
  constructor(form: FormDataLike, options: FormDataEncoderOptions);
  constructor(
    form: FormDataLike,
    second?: string | FormDataEncoderOptions,
    third?: FormDataEncoderOptions,
  ) {
    const [given, options] =
      second && typeof second === 'object' ? [undefined, second] : [second, third];
    const boundary = given || randomBoundary();
    if (!isFormData(form)) throw new TypeError('Expected a FormData to encode.');
    if (
      typeof boundary !== 'string' ||
      !/^[\w'()+,./:=? -]{1,70}$/.test(boundary) ||
      boundary.endsWith(' ')
    ) {
      throw new TypeError("Expected a boundary of up to 70 letters, digits or '()+_,-./:=?.");
    }
    this.parts = partsOf(form, boundary, options?.enableAdditionalHeaders);
    const length = this.parts.reduce(
      (sum, part) => sum + ('file' in part ? part.size : part.length),
      0,
    );

    this.boundary = boundary;
    this.contentType = `multipart/form-data; boundary=${/[^\w'+.-]/.test(boundary) ? `"${boundary}"` : boundary}`;
    this.contentLength = isFinite(length) ? `${length}` : undefined;
    const headers = {
      'Content-Type': this.contentType,
      ...(this.contentLength && { 'Content-Length': this.contentLength }),
    };
    const spelled = (key: string | symbol): string | symbol =>
      Object.keys(headers).find((name) => name.toLowerCase() === String(key).toLowerCase()) ?? key;
    this.headers = new Proxy(Object.freeze(headers), {
      get: (target, key) => Reflect.get(target, spelled(key)) as unknown,
      has: (target, key) => spelled(key) in target,
    }) as EncoderHeaders;
  }

  /** The body as bytes and unread files, which `new Blob()` takes as its parts. */
  *values(): Generator<Bytes | File, void, undefined> {
    for (const part of this.parts) yield ('file' in part ? part.file : part) as Bytes | File;
  }

  /**
   * The body in chunks of up to 64 KiB.
   *
   * @throws `FormwireError` with the code `invalid-value` if a file changes size or cannot be read.
   */
  async *encode(): AsyncGenerator<Uint8Array, void, undefined> {
    for (const part of this.parts) {
      for await (const bytes of bytesOf(part)) {
        for (let at = 0; at < bytes.length; at += CHUNK_SIZE) {
          yield bytes.subarray(at, at + CHUNK_SIZE);
        }
      }
    }
  }

  /** The body as a web stream. */
  stream(): ReadableStream<Uint8Array> {
    return streamOf(this.encode());
  }

  [Symbol.iterator](): Generator<Bytes | File, void, undefined> {
    return this.values();
  }

  [Symbol.asyncIterator](): AsyncGenerator<Uint8Array, void, undefined> {
    return this.encode();
  }
}
