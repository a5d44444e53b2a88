import { TextDecoder } from 'node:util';
import { unsupported } from './errors.ts';

/** Bytes that wait for their charset, as a string with one character a byte. */
export type Bytes = string;

export function decoderFor(
  charset: string,
  options: { fatal?: boolean; ignoreBOM?: boolean },
): (bytes: Uint8Array) => string {
  try {
    const decoder = new TextDecoder(charset, options);
    // Without `stream`, Node 20 takes windows-1252 for Latin-1, and loses the euro sign.
    return (bytes) => decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    throw unsupported('charset', charset, 'UTF-8');
  }
}

export function decode(bytes: Bytes, charset = 'utf-8'): string {
  if (/^utf-?8$/i.test(charset)) {
    return /[\x80-\xff]/.test(bytes) ? Buffer.from(bytes, 'latin1').toString() : bytes;
  }
  return decoderFor(charset, { ignoreBOM: true })(Buffer.from(bytes, 'latin1'));
}

export function percentDecode(text: Bytes): Bytes {
  return text.replace(/%[\da-f]{2}/gi, (escape) =>
    String.fromCharCode(parseInt(escape.slice(1), 16)),
  );
}

/** The body's declared charset, or else that of its `_charset_` field, which may come last. */
export function charsetOf(
  declared: string | undefined,
  fields: { name: Bytes; value?: Bytes }[],
): string | undefined {
  return declared || fields.find(({ name }) => /^_charset_$/i.test(name))?.value || undefined;
}
