import type { Entry } from '../data/values.ts';
import { decode, formCharset, isCharsetField, labelOf, type Bytes } from './charset.ts';
import { createCollector } from './collector.ts';
import { readFrames, type Content } from './framing.ts';
import { textOf } from './header-text.ts';
import type { Meter } from './limits.ts';
import { fileOf, partFrom, type Part } from './part.ts';
import type { Incoming, Sink } from './source.ts';
import { withTransferDecoding } from './transfer-encoding.ts';
import type { Uploads } from './uploads.ts';

function multipartSink(
  boundary: Bytes | undefined,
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
    if (part.filename?.bytes) part.upload = open();
    return {
      write(bytes) {
        meter.check('fileSize', (size += bytes.length), label);
        (part.upload ??= open()).write(bytes);
      },
      // An empty file input has no name and no bytes, and counts as a field.
      end: () => (part.upload ? part.upload.end() : meter.add('fields', 1, label)),
    };
  }

  function contentOf(part: Part, label: string): Content {
    if (part.kind === 'group') {
      return readFrames(part.boundary, (headers) => openPart(headers, part));
    }
    meter.check('parts', parts.push(part), label);
    return part.kind === 'file' ? fileContent(part, label) : fieldContent(part, label);
  }

  function openPart(headers: Bytes, group?: Part): Content {
    const part = partFrom(headers, group);
    const label = labelOf(part.name.bytes);
    // Each entry of a group gets a copy of the group's name.
    meter.add('memory', headers.length + (group?.name.bytes.length ?? 0), label);
    return withTransferDecoding(part.transferEncoding, contentOf(part, label), label);
  }

  const frames = readFrames(boundary, openPart);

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
  defaultCharset?: string,
): Promise<Entry[]> {
  const boundary = parameters.get('boundary');
  const parts: Part[] = [];
  await incoming.feed(meter, (fail) => multipartSink(boundary, parts, meter, uploads, fail));

  const charset = formCharset({
    header: parameters.get('charset'),
    field: parts.find(({ name, value }) => value && isCharsetField(name.bytes))?.value,
    option: defaultCharset,
  });
  const entries: Entry[] = [];
  for (const part of parts) {
    const name = textOf(part.name, charset);
    const value =
      part.kind === 'file'
        ? await fileOf(part, part.filename && textOf(part.filename, charset, name))
        : decode(part.value!, part.charset || charset, name);
    entries.push([name, value]);
  }
  return entries;
}
