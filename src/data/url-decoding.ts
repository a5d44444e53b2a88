import { swap, wellFormed } from './url-encoding.ts';

/** Submitting turns every line break into CRLF. Controls, and so `serialize`, have LF. */
export function fromWireText<Value>(value: Value): Value {
  return typeof value === 'string' ? (swap(value, /\r\n/g, '\n') as Value) : value;
}

/** Undoes the escapes in text whose `+` signs are spaces already. */
function decode(text: string): string {
  if (!text.includes('%')) return text;
  try {
    return decodeURIComponent(text);
  } catch {
    // The platform's parser is slower, but keeps a stray % and marks bytes that are not UTF-8.
    // Node's is right only for ASCII, so the rest is escaped first.
    const ascii = swap(encodeURI(text), /%25/g, '%');
    return new URLSearchParams(`=${swap(ascii, /&/g, '%26')}`).get('')!;
  }
}

/** The entries in url-encoded text. A leading `?` is part of the first name, as it is in a body. */
export function decodeEntries(text: string): [string, string][] {
  const entries: [string, string][] = [];
  const spaced = swap(wellFormed(text), /\+/g, ' ');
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
