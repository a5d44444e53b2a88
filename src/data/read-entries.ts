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

/** `onCount` hears how many entries an iterable has given so far, and may throw to stop it. */
export function readEntries(
  source: EntrySource,
  onCount?: (count: number) => void,
): [string, unknown][] {
  if (isText(source)) return decodeEntries(queryIn(`${source as string}`));
  if (!isIterable(source)) {
    throw mistake('url-encoded text, URLSearchParams, FormData or entries', source);
  }
  return Array.from(source as Iterable<unknown>, (entry, at) => {
    onCount?.(at + 1);
    if (isEntry(entry)) return entry;
    throw mistake('each entry to be a [name, value] pair', entry);
  });
}
