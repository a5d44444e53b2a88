// The ways in which clients write a name or a filename that is not plain ASCII.
import { decode, percentDecode, type Bytes } from './charset.ts';

/** A name or a filename, with the charset that it was sent in if it says so. */
export interface HeaderText {
  bytes: Bytes;
  charset?: string;
}

/** RFC 8187: `filename*=UTF-8''%C3%A9`. */
function fromExtended(text: Bytes): HeaderText | undefined {
  const [, charset, encoded] = /^([^']+)'[^']*'(.+)/.exec(text) ?? [];
  return encoded ? { bytes: percentDecode(encoded), charset } : undefined;
}

const ENCODED_WORD = /^=\?([\w-]+)\?(?:B\?([a-z\d+/]+={0,2})|Q\?([^?]+))\?=$/i;

/** RFC 2047, which .NET uses: `=?utf-8?B?w6k=?=`, or several such words in one charset. */
function fromEncodedWords(text: Bytes): HeaderText | undefined {
  if (!text.startsWith('=?')) return;
  let bytes = '';
  let charset: string | undefined;
  for (const word of text.split(/[ \t]+/)) {
    const [, label, base64, printable] = ENCODED_WORD.exec(word) ?? [];
    if (!label || label !== (charset ??= label)) return;
    bytes += base64
      ? Buffer.from(base64, 'base64').toString('latin1')
      : printable!.replace(/_|=([\da-f]{2})/gi, (_, hex = '20') => percentDecode(`%${hex}`));
  }
  return { bytes, charset };
}

/** Undoes the only three escapes that browsers use. */
function fromBrowser(text: Bytes): HeaderText {
  if (!text.includes('%')) return { bytes: text };
  return { bytes: text.replace(/%(22|0D|0A)/g, (escape) => percentDecode(escape)) };
}

/** A parameter's text, from its plain form and its form with a `*`, which wins. */
export function headerText(plain?: Bytes, extended?: Bytes): HeaderText | undefined {
  const text = extended ? fromExtended(extended) : undefined;
  return (
    text ?? (plain === undefined ? undefined : (fromEncodedWords(plain) ?? fromBrowser(plain)))
  );
}

/** `charset` is the form's. */
export function textOf(text: HeaderText, charset?: string): string {
  return decode(text.bytes, text.charset ?? charset);
}
