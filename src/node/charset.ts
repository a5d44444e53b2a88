import { isUtf8 } from 'node:buffer';
import { mistake } from '../data/arguments.ts';
import { quoted } from '../errors.ts';
import { decoderFor, encodingOf } from './decoders.ts';
import { malformed, unsupported } from './errors.ts';

/** Bytes that wait for their charset, as a string with one character a byte. */
export type Bytes = string;

const CHARSET_BY_MARK: Record<string, string | undefined> = {
  efbb: 'utf-8',
  fffe: 'utf-16le',
  feff: 'utf-16be',
};

/** The charset that a byte-order mark stands for. */
export function markedCharset(bytes: Buffer): string | undefined {
  return CHARSET_BY_MARK[bytes.toString('hex', 0, 2)];
}

/** Goes by all the labels that the Encoding standard has for it. */
export const isUtf16 = (label: string): boolean =>
  /^\s*(utf-16|unicode(feff|fffe)?\s*$|csunicode|(iso-10646-)?ucs-2)/i.test(label);

export function checkCharsetOption(charset: unknown): void {
  if (charset === undefined || (typeof charset === 'string' && encodingOf(charset))) return;
  throw mistake('charset to name an encoding, such as windows-1252', charset);
}

/** Gives `undefined` for bytes that are not valid in the charset, and throws for an unknown one. */
export function decodeBuffer(bytes: Buffer, charset: string): string | undefined {
  const encoding = encodingOf(charset);
  if (!encoding) throw unsupported('charset', charset, 'UTF-8');
  return decoderFor(encoding)(bytes);
}

const isAscii = (bytes: Bytes): boolean => !/[\x80-\xff]/.test(bytes);

/** A name for messages, before its charset is known. */
export const labelOf = (name: Bytes): string =>
  isAscii(name) ? name : Buffer.from(name, 'latin1').toString();

/** ISO-2022-JP has only ASCII bytes, and so would pass for UTF-8. This starts its Japanese text. */
const SHIFT_TO_JIS = '\x1b$B';

function textIn(bytes: Bytes, charset?: string): string | undefined {
  if (!charset && bytes.includes(SHIFT_TO_JIS)) return;
  if (!charset || /^utf-?8$/i.test(charset)) {
    if (isAscii(bytes)) return bytes;
    const buffer = Buffer.from(bytes, 'latin1');
    return isUtf8(buffer) ? buffer.toString() : undefined;
  }
  const buffer = Buffer.from(bytes, 'latin1');
  return decodeBuffer(buffer, (isUtf16(charset) && markedCharset(buffer)) || charset);
}

/**
 * The text of a value, a name or a filename. With no charset it is UTF-8.
 *
 * @param field For the error. Default: the bytes themselves, which are then a name.
 */
export function decode(bytes: Bytes, charset: string | undefined, field?: string): string {
  const text = textIn(bytes, charset);
  if (text !== undefined) return text;
  field ??= labelOf(bytes);
  throw malformed(
    `the field ${quoted(field)} cannot be read as ${charset?.trim() ?? 'UTF-8'}. Name the encoding of the form's page in the charset option, or in a _charset_ field`,
    { field },
  );
}

const HEX = Array.from({ length: 256 }, (_, byte) => parseInt(String.fromCharCode(byte), 16));

/**
 * Undoes the escapes that are `sign` and two hex digits, and turns `space` into a space. It goes
 * byte by byte: on megabytes of escapes, `replace` takes seconds and hundreds of megabytes.
 */
export function unescapeBytes(text: Bytes, sign: '%' | '=', space?: '+' | '_'): Bytes {
  if (!text.includes(sign) && !(space && text.includes(space))) return text;
  const bytes = Buffer.from(text, 'latin1');
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const escaped = text[at] === sign ? HEX[bytes[at + 1]!]! * 16 + HEX[bytes[at + 2]!]! : NaN;
    if (escaped >= 0) at += 2;
    bytes[length++] = escaped >= 0 ? escaped : text[at] === space ? 0x20 : bytes[at]!;
  }
  return bytes.toString('latin1', 0, length);
}

/** The field in which a browser names the charset. It may come last. */
export const isCharsetField = (name: Bytes): boolean => /^_charset_$/i.test(name);

/** What says which charset a form was sent in. The first of these that is not blank wins. */
export interface CharsetLabels {
  /** From the body's `Content-Type`. */
  header?: string;
  /** From a `_charset_` field. */
  field?: string;
  /** From the `charset` option. */
  option?: string;
}

/** The charset of a form, if any is named. A form in a UTF-16 page is sent as UTF-8. */
export function formCharset({ header, field, option }: CharsetLabels): string | undefined {
  const label = header?.trim() || field?.trim() || option;
  return label && isUtf16(label) ? 'UTF-8' : label;
}
