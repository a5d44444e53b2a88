import { quoted } from '../errors.ts';
import type { FileLike, FormDataLike } from './guards.ts';

/** A run of the body: bytes, or a file that is yet to be read. */
export type Part = Uint8Array | { field: string; file: FileLike; size: number };

/** On a text of little but line breaks, `replace` takes many times the memory of `split`. */
const toCrlf = (text: string): string =>
  /[\r\n]/.test(text) ? text.split(/\r\n?|\n/).join('\r\n') : text;

/** Browsers escape only what would end the quotes or the line. */
const quote = (text: string): string => `"${text.replace(/[\r\n"]/g, encodeURIComponent)}"`;

/** A type that is blank, or is not fit for a header, is unknown. */
const typeOf = ({ type }: FileLike): string =>
  /^[ -~]+$/.test(type ?? '') ? type : 'application/octet-stream';

/** Lays a form out as browsers do. All the text between two files is one part. */
export function partsOf(form: FormDataLike, boundary: string, withLengths?: boolean): Part[] {
  const utf8 = new TextEncoder();
  const parts: Part[] = [];
  let text = '';
  for (const [field, value] of form.entries()) {
    text += `--${boundary}\r\nContent-Disposition: form-data; name=${quote(toCrlf(field))}`;
    if (typeof (value as FileLike | null)?.stream === 'function') {
      const file = value as FileLike;
      const { size } = file;
      text += `; filename=${quote(file.name ?? 'blob')}\r\nContent-Type: ${typeOf(file)}`;
      if (withLengths && size >= 0) text += `\r\nContent-Length: ${size}`;
      parts.push(utf8.encode(`${text}\r\n\r\n`), { field, file, size });
      text = '\r\n';
    } else if ((value as FileLike | null)?.size !== undefined) {
      throw new TypeError(`The file in ${quoted(field)} has no stream() to read it by.`);
    } else {
      const body = toCrlf(String(value));
      if (withLengths) text += `\r\nContent-Length: ${utf8.encode(body).length}`;
      text += `\r\n\r\n${body}\r\n`;
    }
  }
  parts.push(utf8.encode(`${text}--${boundary}--\r\n`));
  return parts;
}
