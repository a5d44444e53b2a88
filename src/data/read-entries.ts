import { mistake } from './arguments.ts';
import { decodeEntries } from './url-encoding.ts';
import { isIterable } from './values.ts';

/** Url-encoded text (a leading `?` is fine), `URLSearchParams`, `FormData`, or name-value pairs. */
export type EntrySource = string | Iterable<readonly [name: string, value: unknown]>;

export function isEntry(item: unknown): item is [string, unknown] {
  return Array.isArray(item) && item.length === 2 && typeof item[0] === 'string';
}

export function readEntries(source: EntrySource): [string, unknown][] {
  if (typeof source === 'string') return decodeEntries(source.replace(/^\?/, ''));
  if (!isIterable(source)) {
    throw mistake('url-encoded text, URLSearchParams, FormData or entries', source);
  }
  return Array.from(source, (entry) => {
    if (isEntry(entry)) return entry;
    throw mistake('each entry to be a [name, value] pair', entry);
  });
}
