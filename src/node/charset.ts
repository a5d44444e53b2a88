import { TextDecoder } from 'node:util';
import { unsupported } from './errors.ts';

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

export function decoderFor(charset: string, fatal = false): (bytes: Uint8Array) => string {
  try {
    const decoder = new TextDecoder(charset, { fatal });
    // Without `stream`, Node 20 takes windows-1252 for Latin-1, and loses the euro sign.
    return (bytes) => decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    throw unsupported('charset', charset, 'UTF-8');
  }
}

export function decode(bytes: Bytes, charset = 'utf-8'): string {
  const isUtf8 = charset === 'utf-8' || /^utf-?8$/i.test(charset);
  if (isUtf8 && !/[\x80-\xff]/.test(bytes)) return bytes;
  const buffer = Buffer.from(bytes, 'latin1');
  if (isUtf8) return buffer.toString();
  return decoderFor((isUtf16(charset) && markedCharset(buffer)) || charset)(buffer);
}

const HEX = Array.from({ length: 256 }, (_, byte) => parseInt(String.fromCharCode(byte), 16));

/** Goes byte by byte: on megabytes of escapes, `replace` takes seconds and hundreds of megabytes. */
export function percentDecode(text: Bytes, plusIsSpace = false): Bytes {
  if (!/[%+]/.test(text)) return text;
  const bytes = Buffer.from(text, 'latin1');
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const escaped = text[at] === '%' ? HEX[bytes[at + 1]!]! * 16 + HEX[bytes[at + 2]!]! : NaN;
    if (escaped >= 0) at += 2;
    bytes[length++] = escaped >= 0 ? escaped : plusIsSpace && text[at] === '+' ? 0x20 : bytes[at]!;
  }
  return bytes.toString('latin1', 0, length);
}

/** The field in which a browser names the charset. It may come last. */
export const isCharsetField = (name: Bytes): boolean => /^_charset_$/i.test(name);

/** The charset of a form with this label. A form in a UTF-16 page is sent as UTF-8. */
export function formCharset(label: string | undefined): string | undefined {
  return label && !isUtf16(label) ? label.trim() : undefined;
}
