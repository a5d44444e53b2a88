import type { Bytes } from './charset.ts';
import { malformed } from './errors.ts';
import { fileFromPath } from './file-from-path.ts';
import { headerText, plainText, type HeaderText } from './header-text.ts';
import { checkLineBreaks, parseHeader, trimSpaces, type Header } from './header.ts';
import type { Upload } from './uploads.ts';

/** One part of a multipart body, before its text is decoded. */
export interface Part {
  /** A `group` is a multipart body of its own, in which older clients send the files of one input. */
  kind: 'field' | 'file' | 'group';
  name: HeaderText;
  filename?: HeaderText;
  type?: string;
  charset?: string;
  /** In lower case. */
  transferEncoding?: string;
  /** Set for a group. */
  boundary?: Bytes;
  /** Set for a field, once it has ended. */
  value?: Bytes;
  /** Set for a file that has a name or bytes. */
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

const TEXT_FORMAT =
  /^text\/|\/text$|json|xml$|yaml|toml|csv|(java|ecma)script|graphql|sql$|jwt|jose|urlencoded/;

/** What a part with no filename is, by its type. Binary content would be ruined as text. */
function kindOf({ value: type, parameters }: Header): Part['kind'] {
  if (type === 'multipart/mixed') return 'group';
  // Some clients give each text field the type of the whole body, with no boundary.
  if (type.startsWith('multipart/')) return parameters.has('boundary') ? 'file' : 'field';
  if (TEXT_FORMAT.test(type)) return 'field';
  if (/^(image|audio|video|font|model)\/|^application\/octet-stream$/.test(type)) return 'file';
  return type.startsWith('application/') && !parameters.has('charset') ? 'file' : 'field';
}

/** Reads the headers of a part. One that is in a `group` takes the group's name. */
export function partFrom(text: Bytes, group?: Part): Part {
  const plainName = group ? undefined : PLAIN_FIELD.exec(text)?.[1];
  if (plainName !== undefined) return { kind: 'field', name: plainText(plainName) };

  checkLineBreaks(`${text}\r\n`);
  const headers = headersIn(text ? text.split('\r\n') : []);
  const { value: disposition, parameters } = parseHeader(headers.get('content-disposition'));
  const name = group?.name ?? (disposition === 'form-data' && headerText(parameters, 'name'));
  if (!name) throw malformed('a part has no form-data name');

  const filename = headerText(parameters, 'filename');
  const type = headers.get('content-type');
  const parsedType = parseHeader(type);
  const kind = filename ? 'file' : kindOf(parsedType);
  if (group && kind === 'group') throw malformed('a multipart/mixed part is inside another');
  return {
    kind,
    name,
    filename,
    type,
    charset: parsedType.parameters.get('charset'),
    boundary: parsedType.parameters.get('boundary'),
    transferEncoding: headers.get('content-transfer-encoding')?.toLowerCase(),
  };
}

/** A client may send a whole path, or a name that is a step in one. */
function baseName(filename: string): string {
  const name = filename.split(/[/\\]/).pop()!.replace(/\0/g, '');
  return /^\.{0,2}$/.test(name) ? 'blob' : name;
}

/** The file of a finished part. With no type it is `text/plain`, as RFC 7578 says. */
export async function fileOf({ upload, type = 'text/plain' }: Part, filename = ''): Promise<File> {
  return upload
    ? fileFromPath(upload.path, baseName(filename), { type })
    : new File([], '', { type });
}
