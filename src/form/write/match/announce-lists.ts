import { createBranch, place, type Branch, type Leaf } from '../../../data/name-tree.ts';
import { checkStep, DEFAULT_MAX_DEPTH, isIndex } from '../../../data/names.ts';
import { keysOf } from '../../../data/keys.ts';
import { countContainers } from '../../../data/nesting.ts';
import { checkCount } from '../../../data/read-entries.ts';
import { isContainer, listOf, toPlain } from '../../../data/values.ts';
import type { WriteSettings } from '../../settings/writing.ts';
import type { Root } from '../../walk/find-controls.ts';
import type { Data } from '../data/normal-form.ts';
import { adapted, survey } from './survey.ts';

/** Entries and flat objects have their lists in their names, so the names are put in a tree. */
function treeOfNames(entries: Data['entries'], settings: WriteSettings): Branch<Leaf> {
  const [root, containersWith] = [createBranch(), countContainers()];
  for (const [name, data] of entries) {
    const path = settings.parseName(name);
    if (path.length > (settings.maxDepth ?? DEFAULT_MAX_DEPTH)) continue;
    checkCount(containersWith(path), settings.maxValues);
    // An array under a name with `[]` is one entry an item; an empty one is still a list.
    const isSpread = path.includes('') && listOf(data).length > 0;
    for (const value of isSpread ? listOf(data) : [data]) place(root, path, { name, value });
  }
  return root;
}

/** Calls `announce` for each list in the data, before the lists inside it. */
export function announceLists(
  root: Root,
  data: Data,
  settings: WriteSettings,
  announce: (name: string, count: number) => void,
): void {
  const { entries, nested } = settings.adaptRecord
    ? adapted(data, survey(root, data, settings).tree, settings)
    : data;
  const join = (name: string, key: string, inList: boolean): string =>
    name ? settings.joinName(name, key) : inList ? `[${key}]` : key;

  function visitValue(value: unknown, name: string, depth: number): void {
    if (!isContainer(value)) return;
    checkStep(name, '', depth, settings.maxDepth);
    const items = toPlain(value);
    const isList = Array.isArray(items);
    if (isList) announce(name, items.length);
    for (const [key, item] of Object.entries(items)) {
      visitValue(item, join(name, key, isList), depth + 1);
    }
  }

  function visitBranch({ group, rows, children }: Branch<Leaf>, name: string, depth: number): void {
    const inner = rows ? rows.map((row, at) => [`${at}`, row] as const) : [...(children ?? [])];
    const isList =
      inner.length > 0 &&
      inner.every(([key]) => isIndex(key) && (settings.compact || +key < inner.length));
    if (isList) announce(name, inner.length);
    else if (group && !inner.length) {
      const values = group.map(({ value }) => value);
      visitValue(group.length > 1 || group[0]!.listed ? values.flat() : values[0], name, depth);
    }
    for (const [key, branch] of inner) visitBranch(branch, join(name, key, isList), depth + 1);
  }

  if (Array.isArray(nested)) return visitValue(nested, '', 0);
  const record = nested as Record<string, unknown>;
  const keys = keysOf(record, (getter) => Array.isArray(record[getter]));
  const items = keys.map((key): [string, unknown] => [key, record[key]]);
  visitBranch(treeOfNames([...entries, ...items], settings), '', 0);
}
