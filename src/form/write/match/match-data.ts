import { childOf, createBranch, isMixed, positionsIn } from '../../../data/name-tree.ts';
import { checkStep, isOwnId, isIndex } from '../../../data/names.ts';
import { keysOf } from '../../../data/keys.ts';
import { isContainer, listOf, toPlain } from '../../../data/values.ts';
import type { Field } from '../../controls/field.ts';
import type { WriteSettings } from '../../settings/writing.ts';
import type { Data } from '../data/normal-form.ts';
import type { ControlTree, Place } from './control-tree.ts';

/** The data for one group of controls. */
interface Given {
  group: Field[];
  name: string;
  parts: unknown[];
}

/** The first field of a group holds its parts, as a `Map` keyed by groups is slow in WebKit. */
type FirstField = Field & Partial<Pick<Given, 'parts'>>;

interface Match {
  given: Given[];
  /** The groups under a `null` that is a container or a position. */
  cleared: Field[][];
  unplaced: string[];
}

/** Whether an array or object is the value of a branch's own controls, and not for those under it. */
function takesWhole(branch: Place | undefined, value: object): boolean {
  if (!branch?.group) return false;
  const { group, children, rows } = branch;
  if (isMixed(branch)) return false;
  if (Array.isArray(value)) {
    return !rows && ![...(children ?? [])].some(([key, { name }]) => name && isIndex(key));
  }
  // `{ 0: 'a', 1: 'b' }` is a list too, for a list of controls.
  const isListed = group.length > 1 || group[0]!.listed;
  return !rows && !children && !(isListed && Object.keys(value).every(isIndex));
}

/** Where `a[]` stands beside `a[key]`, numbers that no name has go to the appended, in turn. */
function appendedTaker(branch: Place): (key: string, value: unknown) => Place | undefined {
  const rows = branch.rows?.filter(({ name }) => name) ?? [];
  const list = { ...createBranch<Field>(), group: branch.group };
  return (key, value) => {
    if (branch.children?.has(key) || !isIndex(key)) return;
    return (isContainer(value) && rows.shift()) || list;
  };
}

/** Finds the group of controls for each piece of the data. */
export function matchData(tree: ControlTree, data: Data, settings: WriteSettings): Match {
  const given: Given[] = [];
  const cleared: Field[][] = [];
  const unplaced: string[] = [];
  const { root, locate, locateEntry, rowMembersNamed } = tree;

  function give(branch: Place | undefined, name: string, value: unknown): void {
    const group = branch?.group;
    if (!group) return void unplaced.push(name);
    const first: FirstField = group[0]!;
    if (!first.parts) given.push({ group, name, parts: (first.parts = []) });
    const { parts } = first;
    const { item = Infinity } = branch;
    parts[item < group.length && parts[item] === undefined ? item : parts.length] = value;
  }

  function giveEntry(name: string, value: unknown): void {
    if (value !== undefined) give(locateEntry(name, value), name, value);
  }

  function clear(top: Place): void {
    const branches = new Set([top]);
    for (const { group, children, rows } of branches) {
      if (group) cleared.push(group);
      for (const branch of [...(children?.values() ?? []), ...(rows ?? [])]) branches.add(branch);
    }
  }

  /** Beside rows with ids, one with none is new, and must not keep the id of the row that it fills. */
  function clearOldIds(items: unknown[], positions: Place[]): void {
    const records = items.filter(isContainer);
    const key = records.flatMap((item) => Object.keys(item)).find(isOwnId);
    items.forEach((item, at) => {
      const group =
        key && isContainer(item) && item[key] === undefined && childOf(positions[at], key)?.group;
      if (group && group[0]!.type === 'hidden') cleared.push(group);
    });
  }

  /** `formName` is what the form calls the parent. In a list that may differ, or be nothing. */
  function giveItems(
    parent: Place | undefined,
    parentName: string,
    formName: string | undefined,
    items: object,
    depth: number,
  ): void {
    const isList = Array.isArray(items);
    const takeAppended = parent && isMixed(parent) ? appendedTaker(parent) : undefined;
    const hasPositions = isList && !(takeAppended && parent?.rows);
    const positions = hasPositions
      ? positionsIn(parent, items.length, settings.compact)
      : undefined;
    if (isList && positions && parent?.isList) clearOldIds(items, positions);
    const nameOf = (base: string, key: string): string =>
      depth > 1 ? settings.joinName(base, key) : isList ? `[${key}]` : key;

    for (const key of keysOf(items, (getter) => childOf(parent, getter))) {
      const value = (items as Record<string, unknown>)[key];
      if (value === undefined) continue;
      const name = nameOf(parentName, key);
      checkStep(name, key, depth, settings.maxDepth);
      let branch = positions?.[+key] ?? takeAppended?.(key, value);
      const isPastEnd = formName === undefined || (positions && !branch);
      const ownKey = branch?.key || key;
      const ownName = isPastEnd
        ? undefined
        : formName === parentName && ownKey === key
          ? name
          : nameOf(formName, ownKey);
      if (!branch && ownName !== undefined) {
        branch = (settings.keyJoiner ? undefined : childOf(parent, key)) ?? locate(ownName);
      }
      const inner = isContainer(value) && toPlain(value);

      if (!branch && rowMembersNamed(name)) {
        for (const item of listOf(value)) giveEntry(name, item);
      } else if (
        branch &&
        value === null &&
        (branch.children || branch.rows || branch.isList || isList)
      ) {
        clear(branch);
      } else if (inner && !takesWhole(branch, inner)) {
        giveItems(branch, name, ownName, inner, depth + 1);
      } else give(branch, name, value);
    }
  }

  for (const [name, value] of data.entries) giveEntry(name, value);
  giveItems(root, '', '', data.nested, 1);
  return { given, cleared, unplaced };
}
