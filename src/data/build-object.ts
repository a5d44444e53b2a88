import { oneOf } from './arguments.ts';
import { keyedInOrder } from './mixed-names.ts';
import {
  createBranch,
  isMixed,
  isSilent,
  nameIn,
  place,
  type Branch,
  type Joins,
  type Leaf,
} from './name-tree.ts';
import {
  byIndex,
  checkStep,
  conflict,
  isIndex,
  nameParser,
  type NameOptions,
  type NameParser,
} from './names.ts';
import { objectOf, put } from './put.ts';
import { isBlank, listOf } from './values.ts';

/** How names become an object. */
export interface ObjectOptions extends NameOptions {
  /** Closes gaps in numeric keys, so that `a[0]` and `a[7]` make an array. Default: `false`. */
  compact?: boolean;
  /** `false` drops blank values, and the containers that this leaves empty. Default: `true`. */
  empty?: boolean;
  /** What a repeated name without `[]` gives. Default: `'list'`. */
  duplicates?: 'list' | 'first' | 'last';
  /** The most steps a name may have; more is a `too-deep` error. Default: 32. */
  maxDepth?: number;
}

export interface ObjectSettings {
  parseName: NameParser;
  compact: boolean | undefined;
  empty: boolean;
  duplicates: 'list' | 'first' | 'last';
  maxDepth: number | undefined;
}

export function objectSettings(options: ObjectOptions): ObjectSettings {
  const { compact, empty = true, maxDepth } = options;
  const duplicates = oneOf('duplicates', options.duplicates, ['list', 'first', 'last']);
  return { parseName: nameParser(options), compact, empty, duplicates, maxDepth };
}

/** A box counts whether it is ticked or not, so that ticking it never makes a conflict. */
const mayHoldValue = (leaf: Leaf): boolean => isSilent(leaf) || !listOf(leaf.value).every(isBlank);

/**
 * Builds the nested object that the leaves' names describe. `valueOf` gives the value of the leaves
 * that share a name, or `undefined` for none.
 */
export function buildObject<L extends Leaf>(
  leaves: L[],
  { parseName, compact, empty, maxDepth }: ObjectSettings,
  valueOf: (group: L[]) => unknown,
  joins?: Joins<L>,
): Record<string, unknown> {
  const root = createBranch<L>();
  for (const leaf of leaves) {
    const path = parseName(leaf.name);
    for (let at = 0; at < path.length; at++) checkStep(leaf.name, path[at]!, at + 1, maxDepth);
    place(root, path, leaf, joins);
  }

  /** The keys in order, if they are the positions of an array. */
  function positions(children: Map<string, Branch<L>>): string[] | undefined {
    const keys: string[] = [];
    for (const key of children.keys()) {
      if (isIndex(key) && (compact || +key < children.size)) keys.push(key);
      else if (children.get(key)!.name !== undefined) return;
    }
    keys.sort(byIndex);
    return compact || +keys[keys.length - 1]! < keys.length ? keys : undefined;
  }

  function fromChildren(children: Map<string, Branch<L>>, mayBeArray: boolean): unknown {
    const keys = mayBeArray && positions(children);
    if (keys) {
      const items = keys.map((key) => resolve(children.get(key)!) ?? null);
      if (empty) return items;
      const filled = items.filter((item) => item !== null);
      return filled.length ? (compact ? filled : items) : undefined;
    }
    let object: Record<string, unknown> | undefined;
    children.forEach((child, key) => {
      const value = resolve(child);
      if (value !== undefined) put((object ??= {}), key, value);
    });
    return object;
  }

  /** A row with nothing to send keeps its place. */
  function fromRows(rows: Iterable<Branch<L>>): unknown {
    const items = [...rows]
      .map((row) => resolve(row) ?? (empty && row.name ? (row.group ? null : {}) : undefined))
      .filter((item) => item !== undefined);
    // The copy drops the spare room that `filter` leaves.
    return items.length ? [...items] : undefined;
  }

  function fromGroup(group: L[]): unknown {
    const value = valueOf(group);
    if (empty) return value;
    // An array that was converted from one text is a single value.
    const isConverted =
      group.length === 1 && !group[0]!.listed && typeof group[0]!.value === 'string';
    if (!Array.isArray(value) || isConverted) return isBlank(value) ? undefined : value;
    const filled = value.filter((item) => !isBlank(item));
    return filled.length ? filled : undefined;
  }

  function fromMixed(branch: Branch<L>): unknown {
    const items = keyedInOrder(branch, (item) =>
      'value' in item
        ? listOf(fromGroup([item]))
        : listOf(item.key ? [resolve(item)] : fromRows([item])),
    );
    const isArray =
      branch.isList || items.every(([key], at) => (compact ? isIndex(key) : +key === at));
    const sent = items.filter(([, value]) => value !== undefined);
    if (!sent.length) return;
    return isArray ? items.map(([, value]) => value ?? null) : objectOf(sent);
  }

  function fromContainer(branch: Branch<L>, mayBeArray: boolean): unknown {
    const { group, children, rows, isList } = branch;
    if (isMixed(branch, group?.some(mayHoldValue))) return fromMixed(branch);
    if (!children || nameIn(rows)) return fromRows(rows!);
    return isList ? fromRows(children.values()) : fromChildren(children, mayBeArray);
  }

  function resolve(branch: Branch<L>, mayBeArray = true): unknown {
    const { group, children, rows, isList } = branch;
    const inner = (children || rows) && (nameIn(children?.values()) ?? nameIn(rows));
    if (inner === undefined) {
      const value = group && fromGroup(group);
      return isList && branch.name && empty ? listOf(value || undefined) : value;
    }
    const container = fromContainer(branch, mayBeArray);
    // A blank value gives way to a container of its name.
    const filled = group?.find((leaf) => !leaf.listed && mayHoldValue(leaf));
    if (!filled) return container;
    if (container || branch.hasSilent) throw conflict(filled.name, inner);
    return fromGroup(group!);
  }

  // `[0]` asks for an array at the root; a control that is just named `0` does not.
  const rootMayBeArray = leaves.every((leaf) => leaf.inert || leaf.name[0] === '[');
  return (resolve(root, rootMayBeArray) ?? {}) as Record<string, unknown>;
}
