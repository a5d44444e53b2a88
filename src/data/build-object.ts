import { FormwireError } from '../errors.ts';
import { createBranch, place, type Branch, type Joins, type Leaf } from './name-tree.ts';
import {
  byIndex,
  checkStep,
  isIndex,
  nameParser,
  type NameOptions,
  type NameParser,
} from './names.ts';
import { isBlank, listOf } from './values.ts';

/** How names become an object. */
export interface ObjectOptions extends NameOptions {
  /** Closes gaps in numeric keys, so that `a[0]` and `a[7]` make an array. Default: `false`. */
  compact?: boolean;
  /** `false` drops blank values, and the containers that this leaves empty. Default: `true`. */
  empty?: boolean;
  /** The most steps a name may have; more is a `too-deep` error. Default: 32. */
  maxDepth?: number;
}

export interface ObjectSettings {
  parseName: NameParser;
  compact: boolean | undefined;
  empty: boolean;
  maxDepth: number | undefined;
}

export function objectSettings(options: ObjectOptions): ObjectSettings {
  const { compact, empty = true, maxDepth } = options;
  return { parseName: nameParser(options), compact, empty, maxDepth };
}

export function conflict(field: string, other: string): FormwireError {
  const message = `"${field}" and "${other}" need different things at one place in an object. Rename one of them.`;
  return new FormwireError('name-conflict', message, { field });
}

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

  const nameIn = (branches: Iterable<Branch<L>> = []): string =>
    [...branches].find((branch) => branch.name)?.name ?? '';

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
      if (empty) return items.length && nameIn(children.values()) ? items : undefined;
      const filled = items.filter((item) => item !== null);
      return filled.length ? (compact ? filled : items) : undefined;
    }
    let object: Record<string, unknown> | undefined;
    children.forEach((child, key) => {
      const value = resolve(child);
      if (value !== undefined) (object ??= {})[key] = value;
    });
    return object;
  }

  function fromRows(rows: Branch<L>[]): unknown {
    const items = rows
      .map((row) => resolve(row) ?? (empty && row.name ? {} : undefined))
      .filter((item) => item);
    return items.length ? items : undefined;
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

  function resolve({ group, children, rows }: Branch<L>, mayBeArray = true): unknown {
    if (!children && !rows) return group && fromGroup(group);
    const keyed = children && fromChildren(children, mayBeArray);
    const listed = rows && fromRows(rows);
    if (keyed && listed) throw conflict(nameIn(rows), nameIn(children.values()));
    const container = keyed ?? listed;
    // A blank value gives way to a container of its name.
    const filled = group?.find((leaf) => !listOf(leaf.value).every(isBlank));
    if (filled && container) throw conflict(filled.name, nameIn(keyed ? children.values() : rows));
    return filled || (group && !nameIn(children?.values() ?? rows)) ? fromGroup(group!) : container;
  }

  // `[0]` asks for an array at the root; a control that is just named `0` does not.
  const rootMayBeArray = leaves.every((leaf) => leaf.inert || leaf.name[0] === '[');
  return (resolve(root, rootMayBeArray) ?? {}) as Record<string, unknown>;
}
