import type { Entry } from '../data/values.ts';
import { decode, formCharset, isCharsetField } from './charset.ts';
import { createCollector } from './collector.ts';
import { malformed } from './errors.ts';
import { readFrames, type Content } from './framing.ts';
import { textOf } from './header-text.ts';
import type { Meter } from './limits.ts';
import { fileOf, partFrom, type Part } from './part.ts';
import type { Incoming, Sink } from './source.ts';
import type { Uploads } from './uploads.ts';

function multipartSink(
  boundary: string,
  parts: Part[],
  meter: Meter,
  uploads: Uploads,
  fail: (error: unknown) => void,
): Sink {
  const value = createCollector();

  function fieldContent(part: Part, label: string): Content {
    meter.add('fields', 1, label);
    return {
      write(bytes) {
        meter.check('fieldSize', value.size() + bytes.length, label);
        meter.add('memory', bytes.length, label);
        value.add(bytes);
      },
      end: () => void (part.value = value.take().toString('latin1')),
    };
  }

  function fileContent(part: Part, label: string): Content {
    function open(): NonNullable<Part['upload']> {
      meter.add('files', 1, label);
      return uploads.create(fail);
    }
    let size = 0;
    if (part.filename!.bytes) part.upload = open();
    return {
      write(bytes) {
        meter.check('fileSize', (size += bytes.length), label);
        (part.upload ??= open()).write(bytes);
      },
      // An empty file input has no name and no bytes, and counts as a field.
      end: () => (part.upload ? part.upload.end() : meter.add('fields', 1, label)),
    };
  }

  const frames = readFrames(boundary, (headers) => {
    const part = partFrom(headers);
    const label = textOf(part.name);
    meter.check('parts', parts.push(part), label);
    meter.add('memory', part.headerSize, label);
    return part.filename ? fileContent(part, label) : fieldContent(part, label);
  });

  return {
    write(chunk, done) {
      frames.write(chunk);
      uploads.whenReady(done);
    },
    end(done) {
      frames.end();
      uploads.whenReady(done);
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
  const boundary = parameters.get('boundary') ?? '';
  if (!/^.{1,200}$/.test(boundary)) throw malformed('its Content-Type has no usable boundary');
  const parts: Part[] = [];
  await incoming.feed(meter, (fail) => multipartSink(boundary, parts, meter, uploads, fail));

  const labelled = parts.find(({ name }) => isCharsetField(name.bytes));
  const charset = formCharset(parameters.get('charset') || labelled?.value);
  const entries: Entry[] = [];
  for (const part of parts) {
    const value = part.filename
      ? await fileOf(part, charset)
      : decode(part.value!, part.charset || charset);
    entries.push([textOf(part.name, charset), value]);
  }
  return entries;
}
