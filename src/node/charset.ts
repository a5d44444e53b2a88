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
  const isUtf8 = /^utf-?8$/i.test(charset);
  if (isUtf8 && !/[\x80-\xff]/.test(bytes)) return bytes;
  const buffer = Buffer.from(bytes, 'latin1');
  if (isUtf8) return buffer.toString();
  return decoderFor((/^utf-16/i.test(charset) && markedCharset(buffer)) || charset)(buffer);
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

/** The body's declared charset, or else that of its `_charset_` field, which may come last. */
export function charsetOf(
  declared: string | undefined,
  fields: { name: Bytes; value?: Bytes }[],
): string | undefined {
  const charset = declared || fields.find(({ name }) => /^_charset_$/i.test(name))?.value;
  // A form in a UTF-16 page is sent as UTF-8.
  return charset && !/^utf-16/i.test(charset) ? charset : undefined;
}
