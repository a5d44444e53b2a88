import { remember } from './remember.ts';
import type { Entry } from './values.ts';

/** Replaces lone surrogates with U+FFFD, as every form submission does. */
export function wellFormed(text: string): string {
  return /[\ud800-\udfff]/.test(text) ? text.replace(/\p{Cs}/gu, '\ufffd') : text;
}

/** A name or value as text bodies carry it: line breaks as CRLF, a file as its name. */
export function toWireText(value: Entry[1]): string {
  const text = typeof value === 'string' ? value : (value.name ?? 'blob');
  return wellFormed(text).replace(/\r\n?|\n/g, '\r\n');
}

/** Submitting turns every line break into CRLF. Controls, and so `serialize`, have LF. */
export function fromWireText<Value>(value: Value): Value {
  return typeof value === 'string' ? (value.replace(/\r\n/g, '\n') as Value) : value;
}

function encode(value: Entry[1]): string {
  // Most values need no more than a plus for each space.
  if (typeof value === 'string' && !/[^\w*. -]/.test(value)) {
    return value.includes(' ') ? value.replace(/ /g, '+') : value;
  }
  const text =
    typeof value === 'string' && !/[\r\n\ud800-\udfff]/.test(value) ? value : toWireText(value);
  const escaped = encodeURIComponent(text);
  // encodeURIComponent departs from a form submission for these characters.
  return /[ !'()~]/.test(text)
    ? escaped.replace(/%20|[!'()~]/g, (found) =>
        found === '%20' ? '+' : `%${found.charCodeAt(0).toString(16).toUpperCase()}`,
      )
    : escaped;
}

const encodeName = /* @__PURE__ */ remember((name) => `&${encode(name)}=`);

/** The `application/x-www-form-urlencoded` text of some entries, byte for byte as browsers send it. */
export function encodeEntries(entries: Entry[]): string {
  let text = '';
  entries.forEach((entry, at) => (text += encodeName(entry[0], at) + encode(entry[1])));
  return text.slice(1);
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
