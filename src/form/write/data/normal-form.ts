import { mistake } from '../../../data/arguments.ts';
import { isText, readEntries, type EntrySource } from '../../../data/read-entries.ts';
import { fromWireText } from '../../../data/url-decoding.ts';
import { isContainer, isEntry, isIterable } from '../../../data/values.ts';
import type { Root } from '../../walk/find-controls.ts';
import { walk } from '../../walk/walk.ts';
import { OF_ENTRIES, OF_OBJECTS, type Conventions } from './conventions.ts';

/** An object or entries. What has both `then` and `catch` is a promise, whose `await` was forgotten. */
export type WritableData =
  EntrySource | Record<string, unknown> | (object & ({ then?: never } | { catch?: never }));

/** The one form that data has past the door. */
export interface Data {
  /** Values under full names, in the order in which they were sent. */
  entries: [string, unknown][];
  /** Values that may nest: an object or an array. */
  nested: object;
  conventions: Conventions;
}

const fromEntries = (entries: Data['entries']): Data => ({
  entries,
  nested: {},
  conventions: OF_ENTRIES,
});

/** A table of two columns, for controls named `[0][0]` and on, looks like pairs too. */
function isListOfPairs(items: unknown[], root: Root): boolean {
  const isRootItem = (name = ''): boolean => /^\[\d*]/.test(name);
  return (
    items.every(isEntry) &&
    (isRootItem(items[0]?.[0]) ||
      !walk(root, { customTags: [] }).some(({ name }) => isRootItem(name)))
  );
}

/** An item of jQuery's `serializeArray` as an entry, and any other item as it is. */
function asEntry(item: unknown): unknown {
  const { name, value, ...rest } = Object(item) as Record<string, unknown>;
  return value === undefined || Object.keys(rest).length ? item : [name, fromWireText(value)];
}

export function normalForm(data: unknown, root: Root, maxValues?: number): Data {
  if (isText(data)) {
    return fromEntries(
      readEntries(data as string, maxValues).map(([name, value]) => [name, fromWireText(value)]),
    );
  }
  if (
    !isContainer(data) ||
    typeof data.then === 'function' ||
    (typeof data.nodeType === 'number' && 'ownerDocument' in data)
  ) {
    throw mistake('an object, url-encoded text, URLSearchParams, FormData or entries', data);
  }
  const items = Array.isArray(data) ? data.map(asEntry) : data;
  const isEntries = Array.isArray(items) ? isListOfPairs(items, root) : isIterable(items);
  return isEntries
    ? fromEntries(readEntries(items as unknown as EntrySource, maxValues))
    : { entries: [], nested: data, conventions: OF_OBJECTS };
}
