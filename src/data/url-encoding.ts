import type { Entry } from './values.ts';

/** Replaces lone surrogates with U+FFFD, as every form submission does. */
export function wellFormed(text: string): string {
  return /[\ud800-\udfff]/.test(text) ? text.replace(/\p{Cs}/gu, '\ufffd') : text;
}

const plainText = (value: Entry[1]): string =>
  typeof value === 'string' ? value : (value.name ?? 'blob');

/** A name or value as text bodies carry it: line breaks as CRLF, a file as its name. */
export function toWireText(value: Entry[1]): string {
  return wellFormed(plainText(value)).replace(/\r\n?|\n/g, '\r\n');
}

/** Submitting turns every line break into CRLF. Controls, and so `serialize`, have LF. */
export function fromWireText<Value>(value: Value): Value {
  return typeof value === 'string' ? (value.replace(/\r\n/g, '\n') as Value) : value;
}

const escape = (character: string): string =>
  `%${character.charCodeAt(0).toString(16).toUpperCase()}`;

/** Escapes the characters that would be mistaken for syntax once the parts are joined. */
function protect(part: string): string {
  return /[%&=+]/.test(part) ? part.replace(/[%&=+]/g, escape) : part;
}

/** The `application/x-www-form-urlencoded` text of some entries, byte for byte as browsers send it. */
export function encodeEntries(entries: Entry[]): string {
  let text = '';
  for (const [name, value] of entries) text += `&${protect(name)}=${protect(plainText(value))}`;
  // Encoding all at once is much faster than part by part. encodeURI leaves some punctuation that
  // a form escapes, and escapes again the percent signs that protect the parts.
  return encodeURI(toWireText(text.slice(1)).replace(/ /g, '+'))
    .replace(/[!#$'(),/:;?@~]/g, escape)
    .replace(/%25/g, '%');
}

function decode(text: string): string {
  if (!text.includes('%')) return text;
  try {
    return decodeURIComponent(text);
  } catch {
    // The platform's parser is slower, but keeps a stray % and marks bytes that are not UTF-8.
    return text.replace(/(%[\da-f]{2})+/gi, (bytes) => new URLSearchParams(`=${bytes}`).get('')!);
  }
}

/** The entries in url-encoded text. A leading `?` is part of the first name, as it is in a body. */
export function decodeEntries(text: string): [string, string][] {
  const entries: [string, string][] = [];
  const spaced = wellFormed(text).replace(/\+/g, ' ');
  // Decoding all at once is much faster, and is safe unless that would add a separator.
  const byPart = /%(26|3d)/i.test(spaced);
  const finish = byPart ? decode : String;
  for (const pair of (byPart ? spaced : decode(spaced)).split('&')) {
    const equals = pair.indexOf('=');
    if (equals >= 0) entries.push([finish(pair.slice(0, equals)), finish(pair.slice(equals + 1))]);
    else if (pair) entries.push([finish(pair), '']);
  }
  return entries;
}
