import type { Bytes } from './charset.ts';
import { malformed, unsupported } from './errors.ts';
import { fileFromPath } from './file-from-path.ts';
import { headerText, textOf, type HeaderText } from './header-text.ts';
import { checkLineBreaks, parseHeader, trimSpaces } from './header.ts';
import type { Upload } from './uploads.ts';

/** One part of a multipart body, before its text is decoded. */
export interface Part {
  name: HeaderText;
  type?: string;
  charset?: string;
  /** The bytes in the names and values of its headers. */
  headerSize: number;
  /** Set for a field, once it has ended. */
  value?: Bytes;
  /** Set for a file. */
  filename?: HeaderText;
  upload?: Upload;
}

/** Headers by their names in lower case. The first of a name counts. */
function headersIn(lines: Bytes[]): Map<string, Bytes> {
  const headers = new Map<string, Bytes>();
  for (let at = 0; at < lines.length;) {
    let line = lines[at++]!;
    // A line that starts with a space goes on from the one before.
    while (at < lines.length && /^[ \t]/.test(lines[at]!)) line += lines[at++];
    const colon = line.indexOf(':');
    if (colon < 1) throw malformed('a header of a part has no name and colon');
    const name = line.slice(0, colon).toLowerCase();
    if (!headers.has(name)) headers.set(name, trimSpaces(line.slice(colon + 1)));
  }
  return headers;
}

/** All that a browser sends before a text field. Most parts are such, and need no more parsing. */
const PLAIN_FIELD = /^Content-Disposition: form-data; name="([^"\r\n]*)"$/;

const sizeOf = (line: Bytes): number => Math.max(line.length - ': '.length, 1);

export function partFrom(text: Bytes): Part {
  const plainName = PLAIN_FIELD.exec(text)?.[1];
  if (plainName !== undefined) return { name: headerText(plainName)!, headerSize: sizeOf(text) };

  checkLineBreaks(`${text}\r\n`);
  const lines = text ? text.split('\r\n') : [];
  const headers = headersIn(lines);
  const { value: disposition, parameters } = parseHeader(headers.get('content-disposition'));
  const name = headerText(parameters.get('name'), parameters.get('name*'));
  if (disposition !== 'form-data' || !name) throw malformed('a part has no form-data name');
  const encoding = headers.get('content-transfer-encoding');
  if (encoding && !/^(7bit|8bit|binary)$/i.test(encoding)) {
    throw unsupported('transfer encoding', encoding, 'parts as plain bytes');
  }

  const type = headers.get('content-type');
  const parsedType = type ? parseHeader(type) : undefined;
  // Bytes with no filename are a file too: as text they would be ruined.
  const unnamed = parsedType?.value === 'application/octet-stream' ? '' : undefined;
  return {
    name,
    type,
    charset: parsedType?.parameters.get('charset'),
    headerSize: lines.reduce((sum, line) => sum + sizeOf(line), 0),
    filename: headerText(parameters.get('filename') ?? unnamed, parameters.get('filename*')),
  };
}

/** A client may send a whole path, or a name that is a step in one. */
function baseName(filename: string): string {
  const name = filename.split(/[/\\]/).pop()!.replace(/\0/g, '');
  return /^\.{0,2}$/.test(name) ? 'blob' : name;
}

/** The file of a finished part. `charset` is the form's. */
export async function fileOf({ filename, upload, type }: Part, charset?: string): Promise<File> {
  return upload
    ? fileFromPath(upload.path, baseName(textOf(filename!, charset)), { type })
    : new File([], '', { type });
}
