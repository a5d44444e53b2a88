import type { WriteStream } from 'node:fs';
import type { Entry } from '../data/values.ts';
import { decode, percentDecode, type Bytes } from './charset.ts';
import { malformed, unsupported } from './errors.ts';
import { fileFromPathSync } from './file-from-path.ts';
import { parseHeader } from './header.ts';
import { MAX_HEADER_SIZE, tooLarge } from './limits.ts';

/** One part of a multipart body, before its text is decoded. */
export interface Part {
  name: Bytes;
  type: string | undefined;
  charset: string | undefined;
  headerSize: number;
  /** Set for a field. */
  value?: Bytes;
  /** Set for a file, with the charset that it was sent in if it says so. */
  filename?: { bytes: Bytes; charset?: string };
  file?: WriteStream;
}

/** Undoes the only three escapes that browsers use in these headers. */
const unescape = (bytes: Bytes): Bytes =>
  bytes.replace(/%(22|0D|0A)/g, (escape) => percentDecode(escape));

function filenameOf(parameters: Map<string, string>, type?: string): Part['filename'] {
  const [, charset, encoded] = /^(.+?)'.*?'(.*)/.exec(parameters.get('filename*') ?? '') ?? [];
  if (encoded) return { bytes: percentDecode(encoded), charset };
  // Bytes with no filename are a file too: as text they would be ruined.
  const plain =
    parameters.get('filename') ?? (type === 'application/octet-stream' ? '' : undefined);
  return plain === undefined ? undefined : { bytes: unescape(plain) };
}

export function partFrom(headers: Record<string, string[] | undefined>): Part {
  let headerSize = 0;
  for (const key in headers) {
    for (const value of headers[key]!) headerSize += key.length + value.length;
  }
  if (headerSize > MAX_HEADER_SIZE) throw tooLarge('part header', MAX_HEADER_SIZE);

  const { value: disposition, parameters } = parseHeader(headers['content-disposition']?.[0]);
  const name = parameters.get('name');
  if (disposition !== 'form-data' || name === undefined) {
    throw malformed('a part has no form-data name');
  }
  const encoding = headers['content-transfer-encoding']?.[0];
  if (encoding && !/^(7bit|8bit|binary)\s*$/i.test(encoding)) {
    throw unsupported('transfer encoding', encoding, 'parts as plain bytes');
  }

  const type = headers['content-type']?.[0]?.trim();
  const parsedType = type ? parseHeader(type) : undefined;
  const filename = filenameOf(parameters, parsedType?.value);
  return {
    name: unescape(name),
    type,
    charset: parsedType?.parameters.get('charset'),
    headerSize,
    filename,
    value: filename ? undefined : '',
  };
}

/** A client may send a whole path, or a name that is a step in one. */
function baseName(filename: string): string {
  const name = filename.split(/[/\\]/).pop()!.replace(/\0/g, '');
  return /^\.{0,2}$/.test(name) ? 'blob' : name;
}

/** A finished part as an entry. `charset` is the form's. */
export function entryFrom(part: Part, charset?: string): Entry {
  const { value, filename, file, type } = part;
  const name = decode(part.name, charset);
  if (!filename) return [name, decode(value!, part.charset || charset)];
  if (!file) return [name, new File([], '', { type })];
  const base = baseName(decode(filename.bytes, filename.charset ?? charset));
  return [name, fileFromPathSync(file.path as string, base, { type })];
}
