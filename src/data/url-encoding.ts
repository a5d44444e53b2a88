import type { Entry } from './values.ts';

/** Replaces every match. `replace` is faster, but takes 64 bytes of memory for each. */
export function swap(text: string, from: RegExp, to: string): string {
  return text.length < 10_000 ? text.replace(from, to) : text.split(from).join(to);
}

/** Replaces lone surrogates with U+FFFD, as every form submission does. */
export function wellFormed(text: string): string {
  return text.isWellFormed?.() ? text : swap(text, /\p{Cs}/gu, '\ufffd');
}

/** A name or value as text bodies carry it: line breaks as CRLF, a file as its name. */
export function toWireText(value: Entry[1]): string {
  const text = typeof value === 'string' ? value : (value.name ?? 'blob');
  return swap(wellFormed(text), /\r\n?|\n/g, '\r\n');
}

function encode(value: Entry[1]): string {
  // Most values need nothing done, and a test is much faster than a replacement that finds nothing.
  if (typeof value === 'string' && !/[^\w*.-]/.test(value)) return value;
  // A huge text goes in slices, which keep CRLF and surrogate pairs whole, to need little memory.
  if (typeof value === 'string' && value.length > 9999) {
    return value
      .match(/[^]{1,999}\n?/gu)!
      .map(encode)
      .join('');
  }
  const isAsSent = typeof value === 'string' && !/[\r\n\ud800-\udfff]/.test(value);
  // encodeURIComponent departs from a form submission for spaces and for some punctuation.
  const text = encodeURIComponent(isAsSent ? value : toWireText(value)).replace(/%20/g, '+');
  return /[!'()~]/.test(text)
    ? text.replace(/[!'()~]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`)
    : text;
}

/** What comes before the value of an entry. */
export const encodeName = (name: string): string => `&${encode(name)}=`;

/** The `application/x-www-form-urlencoded` text of some entries, byte for byte as browsers send it. */
export function encodeEntries(entries: Entry[], lead = encodeName): string {
  let text = '';
  for (const entry of entries) text += lead(entry[0]) + encode(entry[1]);
  return text.slice(1);
}
