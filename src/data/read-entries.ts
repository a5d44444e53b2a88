import { FormwireError } from '../errors.ts';
import { mistake } from './arguments.ts';
import { decodeEntries } from './url-decoding.ts';
import { isEntry, isIterable, tagOf } from './values.ts';

/** Url-encoded text (a leading `?` is fine), a URL, `URLSearchParams`, `FormData`, or name-value pairs. */
export type EntrySource =
  | string
  | { href: string; searchParams: object }
  | Iterable<readonly [name: string, value: unknown]>;

export function isText(source: unknown): boolean {
  return typeof source === 'string' || tagOf(source) === 'URL';
}

/** A submission escapes `/`, `:` and `{`, so a URL and JSON cannot be mistaken for one. */
function queryIn(text: string): string {
  if (/^\s*(\{\s*["}]|\[\s*(\[\s*)?[{"]|\[[^=]*\]\s*$)/.test(text)) {
    throw mistake('url-encoded text (for JSON, call JSON.parse first)', text);
  }
  const isUrl = /^([a-z][\w+.-]*:\/\/|\/[^?=&]*\?)/i.test(text);
  return isUrl ? text.replace(/^[^?#]*\??|#.*/gs, '') : text.replace(/^\?/, '');
}

export function checkCount(count: number, maxValues = 250_000): void {
  if (count <= maxValues) return;
  throw new FormwireError(
    'too-large',
    `The data has more than ${maxValues} values, objects and arrays. Send less, or raise maxValues.`,
  );
}

/** It counts as it goes, and refuses more than `maxValues` entries. */
export function readEntries(source: EntrySource, maxValues?: number): [string, unknown][] {
  if (isText(source)) {
    const text = queryIn(`${source as string}`);
    // Entries take many times the memory of their text.
    for (let count = 0, pair = /[^&]+/g; pair.test(text);) {
      checkCount(++count, maxValues);
    }
    return decodeEntries(text);
  }
  if (!isIterable(source)) {
    throw mistake('url-encoded text, URLSearchParams, FormData or entries', source);
  }
  return Array.from(source as Iterable<unknown>, (entry, at) => {
    checkCount(at + 1, maxValues);
    if (isEntry(entry)) return entry;
    throw mistake('each entry to be a [name, value] pair', entry);
  });
}
