import type { Readable } from 'node:stream';
import busboy from '@fastify/busboy';
import type { Entry } from '../data/values.ts';
import { charsetOf, decode } from './charset.ts';
import { malformed } from './errors.ts';
import { MAX_HEADER_SIZE, type Meter } from './limits.ts';
import { entryFrom, partFrom, type Part } from './part.ts';
import type { Incoming, Sink } from './source.ts';
import type { Uploads } from './uploads.ts';

/**
 * Busboy's parser is used one layer down. The top layer skips parts that it cannot name, unescapes
 * backslashes that browsers mean literally, and decodes text before `_charset_` is known.
 */
const { Dicer } = busboy as unknown as typeof import('@fastify/busboy');

function multipartSink(
  boundary: string,
  parts: Part[],
  meter: Meter,
  uploads: Uploads,
  onError: (error: unknown) => void,
): Sink {
  // Dicer cuts headers short in silence, so its limit lies well past ours.
  const config = { boundary, maxHeaderSize: 8 * MAX_HEADER_SIZE, maxHeaderPairs: Infinity };
  const parser = new Dicer(config);
  let failed = false;
  let unfinished = 0;
  let closed = false;
  let onComplete: (() => void) | undefined;

  function fail(error: unknown): void {
    failed = true;
    onError(error);
  }

  /** Events come outside any call that could catch for them, and go on coming after a failure. */
  function guarded<Value>(listener: (value: Value) => void): (value: Value) => void {
    return (value) => {
      try {
        if (!failed && !uploads.removed) listener(value);
      } catch (error) {
        fail(error);
      }
    };
  }

  function checkComplete(): void {
    if (onComplete && closed && !unfinished) uploads.whenReady(onComplete);
  }

  function readPart(stream: Readable): void {
    let part: Part | undefined;
    let label: string;
    let size = 0;
    unfinished++;

    function openFile(): NonNullable<Part['file']> {
      meter.add('files', 1, label);
      return uploads.create(fail);
    }

    function onHeader(headers: Record<string, string[]>): void {
      parts.push((part = partFrom(headers)));
      label = decode(part.name);
      meter.add('memory', part.headerSize, label);
      if (part.filename?.bytes) part.file = openFile();
      else if (!part.filename) meter.add('fields', 1, label);
    }

    function onData(chunk: Buffer): void {
      meter.check(part!.filename ? 'fileSize' : 'fieldSize', (size += chunk.length), label);
      if (part!.filename) (part!.file ??= openFile()).write(chunk);
      else {
        meter.add('memory', chunk.length, label);
        part!.value += chunk.toString('latin1');
      }
    }

    function onEnd(): void {
      if (!part) throw malformed('a part has no headers');
      // An empty file input has no name and no bytes, and counts as a field.
      if (part.filename && !part.file) meter.add('fields', 1, label);
      part.file?.end();
      unfinished--;
      checkComplete();
    }

    // The parser reports a cut body too.
    stream.on('error', () => {});
    stream.on('header', guarded(onHeader)).on('data', guarded(onData)).on('end', guarded(onEnd));
  }

  parser.on('part', readPart);
  parser.on('error', (cause) => fail(malformed('it ends before its closing boundary', cause)));
  parser.on('finish', () => {
    closed = true;
    checkComplete();
  });

  return {
    write(chunk, done) {
      if (closed) done();
      else parser.write(chunk, () => uploads.whenReady(done));
    },
    end(done) {
      onComplete = done;
      if (closed) checkComplete();
      else parser.end();
    },
  };
}

/** Reads a multipart body. Its files are on disk and closed by the time this resolves. */
export async function readMultipart(
  incoming: Incoming,
  parameters: Map<string, string>,
  meter: Meter,
  uploads: Uploads,
): Promise<Entry[]> {
  const boundary = parameters.get('boundary');
  if (!boundary || boundary.length > 200) {
    throw malformed('its Content-Type has no usable boundary');
  }
  const parts: Part[] = [];
  await incoming.feed(meter, (fail) => multipartSink(boundary, parts, meter, uploads, fail));
  const charset = charsetOf(parameters.get('charset'), parts);
  return parts.map((part) => entryFrom(part, charset));
}
