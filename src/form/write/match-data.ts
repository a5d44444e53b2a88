import { byIndex } from '../../data/build-object.ts';
import { createBranch, place, type Branch } from '../../data/name-tree.ts';
import { checkStep, isIndex, joinName, nameParser, type NameOptions } from '../../data/names.ts';
import { toWireText } from '../../data/url-encoding.ts';
import { isContainer, isIterable, listOf } from '../../data/values.ts';
import { controlNameParser } from '../control-names.ts';
import { joinsGroup } from '../groups.ts';
import type { ControlField } from '../walk.ts';
import { rowFinder, type RowMember } from './row-finder.ts';

/** How data is matched with controls. */
export interface MatchOptions extends NameOptions {
  /** An array's items go to numeric keys in their order, whatever the gaps. Default: `false`. */
  compact?: boolean;
  /** Gives the name of a key inside a parent, in place of the notation. */
  keyJoiner?: (parent: string, child: string) => string;
  /** The most levels the data may have; more is a `too-deep` error. Default: 32. */
  maxDepth?: number;
}

/** The data for one group of controls. */
export interface Given {
  name: string;
  parts: unknown[];
}

export interface Match {
  given: Map<ControlField[], Given>;
  /** The groups under a `null` that is a container or a position. */
  cleared: ControlField[][];
  unplaced: string[];
}

type Place = Branch<ControlField>;

export function nameJoiner({
  keyJoiner,
  notation,
}: MatchOptions): (parent: string, child: string) => string {
  return keyJoiner ?? ((parent, child) => joinName(parent, child, notation));
}

/** Finds the group of controls for each piece of the data: an object, or (`raw`) entries. */
export function matchData(
  fields: ControlField[],
  data: object,
  raw: boolean,
  options: MatchOptions,
): Match {
  const { given, cleared, unplaced }: Match = { given: new Map(), cleared: [], unplaced: [] };
  const split = nameParser(options);
  const splitControl = controlNameParser(options);
  // Text bodies respell the line breaks in names.
  const parse = raw ? (name: string) => split(toWireText(name)) : split;
  const join = nameJoiner(options);
  const root = createBranch<ControlField>();
  const rowMembers = new Map<string, RowMember[]>();
  const findRow = rowFinder();

  fields.forEach((field, order) => {
    const path = splitControl(raw ? toWireText(field.name) : field.name, order);
    const branch = place(root, path, field, joinsGroup);
    const append = path.indexOf('');
    if (append >= 0 && append < path.length - 1) {
      const key = path.join();
      const member = { field, branch, order };
      if (!rowMembers.get(key)?.push(member)) rowMembers.set(key, [member]);
    }
  });

  function childOf(branch: Place | undefined, key: string): Place | undefined {
    return (
      branch?.children?.get(key) ?? (branch?.rows && isIndex(key) ? branch.rows[+key] : undefined)
    );
  }

  /** Where a full name leads. `a[]` and `a[0]` both lead to a list of controls named `a` or `a[]`. */
  function locate(name: string): Place | undefined {
    const path = parse(name);
    return path.reduce<Place | undefined>((branch, step, at) => {
      const isItem = at === path.length - 1 && branch?.group && (!step || isIndex(step));
      return childOf(branch, step) ?? (isItem ? branch : undefined);
    }, root);
  }

  function give(branch: Place | undefined, name: string, value: unknown): void {
    if (!branch?.group) unplaced.push(name);
    else if (!given.get(branch.group)?.parts.push(value)) {
      given.set(branch.group, { name, parts: [value] });
    }
  }

  function giveEntry(name: string, value: unknown): void {
    const candidates = rowMembers.size && rowMembers.get(parse(name).join());
    give(candidates ? findRow(candidates, value)?.branch : locate(name), name, value);
  }

  function clear(top: Place): void {
    const branches = new Set([top]);
    for (const { group, children, rows } of branches) {
      if (group) cleared.push(group);
      for (const branch of [...(children?.values() ?? []), ...(rows ?? [])]) branches.add(branch);
    }
  }

  function giveItems(
    parent: Place | undefined,
    parentName: string,
    items: object,
    depth: number,
  ): void {
    const isList = isIterable(items);
    const positions =
      isList &&
      options.compact &&
      parent?.children &&
      [...parent.children.keys()].filter(isIndex).sort(byIndex);
    const record = (isList ? [...items] : items) as Record<string, unknown>;
    for (const key of Object.keys(record)) {
      const value = record[key];
      if (value === undefined) continue;
      const name = depth > 1 ? join(parentName, key) : isList ? `[${key}]` : key;
      checkStep(name, key, depth, options.maxDepth);
      const step = positions ? positions[+key]! : key;
      const branch =
        (options.keyJoiner ? undefined : childOf(parent, step)) ??
        (positions ? undefined : locate(name));
      const holdsMore = branch?.children || branch?.rows;

      if (!branch && rowMembers.has(parse(name).join())) {
        for (const item of listOf(value)) giveEntry(name, item);
      } else if (branch && value === null && (holdsMore || isList)) clear(branch);
      else if (isContainer(value) && (holdsMore || !branch?.group))
        giveItems(branch, name, value, depth + 1);
      else give(branch, name, value);
    }
  }

  if (!raw) giveItems(root, '', data, 1);
  else
    for (const [name, value] of data as [string, unknown][])
      if (value !== undefined) giveEntry(name, value);
  return { given, cleared, unplaced };
}
