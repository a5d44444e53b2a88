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

function encode(value: Entry[1]): string {
  if (typeof value === 'string' && !/[^\w*.-]/.test(value)) return value;
  return encodeURIComponent(toWireText(value)).replace(/%20|[!'()~]/g, (found) =>
    found === '%20' ? '+' : `%${found.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

/** The `application/x-www-form-urlencoded` text of some entries, byte for byte as browsers send it. */
export function encodeEntries(entries: Entry[]): string {
  return entries.map(([name, value]) => `${encode(name)}=${encode(value)}`).join('&');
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
  for (const pair of wellFormed(text).replace(/\+/g, ' ').split('&')) {
    const equals = pair.indexOf('=');
    if (equals >= 0) entries.push([decode(pair.slice(0, equals)), decode(pair.slice(equals + 1))]);
    else if (pair) entries.push([decode(pair), '']);
  }
  return entries;
}
