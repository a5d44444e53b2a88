// The ways in which clients write a name or a filename that is not plain ASCII.
import { decode, unescapeBytes, type Bytes } from './charset.ts';
import { malformed } from './errors.ts';
import type { Header } from './header.ts';

/** A name or a filename, with the charset that it was sent in if it says so. */
export interface HeaderText {
  bytes: Bytes;
  charset?: string;
}

/** RFC 8187: `filename*=UTF-8''%C3%A9`. Some clients leave out the charset, or the quotes too. */
function fromExtended(text: Bytes): HeaderText {
  const [prefix = '', charset] = /^([^']*)'[^']*'/.exec(text) ?? [];
  return { bytes: unescapeBytes(text.slice(prefix.length), '%'), charset: charset || undefined };
}

/** RFC 2231, for long text: `filename*0*=UTF-8''%C3; filename*1*=%A9; filename*2=".txt"`. */
function fromSections(parameters: Header['parameters'], key: string): HeaderText | undefined {
  const count = [...parameters.keys()].filter(
    (name) => name.startsWith(key) && /^\*\d+\*?$/.test(name.slice(key.length)),
  ).length;
  const sections = Array.from({ length: count }, (_, at): HeaderText => {
    const escaped = parameters.get(`${key}*${at}*`);
    if (escaped !== undefined) {
      return at ? { bytes: unescapeBytes(escaped, '%') } : fromExtended(escaped);
    }
    const bytes = parameters.get(`${key}*${at}`);
    if (bytes === undefined) throw malformed(`the header of a part lacks ${key}*${at}`);
    return { bytes };
  });
  return sections[0] && { ...sections[0], bytes: sections.map(({ bytes }) => bytes).join('') };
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
      : unescapeBytes(printable!, '=', '_');
  }
  return { bytes, charset };
}

/** Undoes the only three escapes that browsers use. */
function fromBrowser(text: Bytes): HeaderText {
  if (!text.includes('%')) return { bytes: text };
  return { bytes: text.replace(/%(22|0D|0A)/g, (escape) => unescapeBytes(escape, '%')) };
}

/** The text of a parameter that has no `*`. */
export const plainText = (text: Bytes): HeaderText => fromEncodedWords(text) ?? fromBrowser(text);

/** A parameter's text. Its forms with a `*` win over the plain one, which is for older readers. */
export function headerText(
  parameters: Header['parameters'],
  key: 'name' | 'filename',
): HeaderText | undefined {
  const [plain, extended] = [parameters.get(key), parameters.get(`${key}*`)];
  const starred = extended === undefined ? fromSections(parameters, key) : fromExtended(extended);
  return starred?.bytes || plain === undefined ? starred : plainText(plain);
}

/** `charset` is the form's. `field` is for the error, where the text is not the field's name. */
export function textOf(text: HeaderText, charset: string | undefined, field?: string): string {
  return decode(text.bytes, text.charset ?? charset, field);
}
