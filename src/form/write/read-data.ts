import { mistake } from '../../data/arguments.ts';
import { isEntry, readEntries, type EntrySource } from '../../data/read-entries.ts';
import { fromWireText } from '../../data/url-encoding.ts';
import { isContainer, isIterable } from '../../data/values.ts';
import type { Root } from '../controls.ts';
import { walk } from '../walk.ts';

/** The data's entries, or `undefined` if it is an object or an array of values. */
export function entriesIn(data: unknown, root: Root): [string, unknown][] | undefined {
  if (typeof data === 'string') {
    return readEntries(data).map(([name, value]) => [name, fromWireText(value)]);
  }
  if (
    !isContainer(data) ||
    typeof data.then === 'function' ||
    (typeof data.nodeType === 'number' && 'ownerDocument' in data)
  ) {
    throw mistake('an object, url-encoded text, URLSearchParams, FormData or entries', data);
  }
  if (!isIterable(data)) return;
  if (Array.isArray(data)) {
    if (!data.every(isEntry)) return;
    // A table of two columns, named [0][0] and on, reads as pairs too.
    const isRootItem = (name = ''): boolean => /^\[\d*]/.test(name);
    if (
      !isRootItem((data as string[][])[0]?.[0]) &&
      walk(root, {}).some(({ name }) => isRootItem(name))
    ) {
      return;
    }
  }
  return readEntries(data as EntrySource);
}
