import { byIndex, isIndex, type Path } from './names.ts';

/** A named thing to be placed by its name: an entry, or a control. */
export interface Leaf {
  name: string;
  /** One value, an array of several, or `undefined` for nothing to send. */
  value: unknown;
  /** Holds its place among rows and positions, but takes no other part: a disabled control. */
  inert?: boolean;
  /** Its name ends in `[]`. Set when it is placed. */
  listed?: boolean;
  /** It holds no value, and only declares that its name is a list. */
  declaresList?: boolean;
  /** When it was placed. */
  order?: number;
}

/** One step of some names, with all that is nested under it. */
export interface Branch<L extends Leaf> {
  key: string;
  /** When it was made. */
  order: number;
  /** It is declared a list, so what is under it is an array in that order, whatever the keys. */
  isList: boolean;
  /** Something under it sends nothing now, but could: an unticked box. */
  hasSilent: boolean;
  /** The first name to come this way that is not inert. */
  name: string | undefined;
  /** The leaves whose names end here, with or without `[]`. */
  group: L[] | undefined;
  /** What `[key]` leads to. */
  children: Map<string, Branch<L>> | undefined;
  /** The child that was last visited. */
  recent: Branch<L> | undefined;
  /** What `[]` leads to when more steps follow. */
  rows: Branch<L>[] | undefined;
  /** In a row: where the latest name stopped. */
  latest: Branch<L> | undefined;
}

/** Whether a leaf belongs with its row's group of the same name, and so starts no new row. */
export type Joins<L> = (group: L[], leaf: L, adjacent: boolean) => boolean;

let clock = 0;

export function createBranch<L extends Leaf>(key = ''): Branch<L> {
  return {
    key,
    order: clock++,
    isList: false,
    hasSilent: false,
    recent: undefined,
    name: undefined,
    group: undefined,
    children: undefined,
    rows: undefined,
    latest: undefined,
  };
}

/** Whether the steps of `path` from `start` on repeat a key that `row` already has. */
function startsRow<L extends Leaf>(
  row: Branch<L>,
  path: Path,
  start: number,
  leaf: L,
  joins?: Joins<L>,
): boolean {
  let branch: Branch<L> | undefined = row;
  let at = start;
  while (branch && path[at]) branch = branch.children?.get(path[at++]!);
  if (!branch?.group && !branch?.rows) return false;
  const adjacent = branch === row.latest;
  // A list inside a row goes on for as long as nothing comes between its members.
  return at < path.length ? !adjacent : !joins?.(branch.group ?? [], leaf, adjacent);
}

export function isSilent({ value, inert, declaresList }: Leaf): boolean {
  return value === undefined && !inert && !declaresList;
}

/** Adds a leaf to the tree at `path`, and returns the branch whose group it joins. */
export function place<L extends Leaf>(
  root: Branch<L>,
  path: Path,
  leaf: L,
  joins?: Joins<L>,
): Branch<L> {
  let branch = root;
  let row: Branch<L> | undefined;
  const silent = isSilent(leaf);
  leaf.order = clock++;
  for (let at = 0; at < path.length; at++) {
    const step = path[at]!;
    let next: Branch<L> | undefined;
    // The empty name is a key like any other, not a `[]`.
    if (step || !leaf.name) {
      // Neighbouring names share most steps, and comparing a step is cheaper than looking it up.
      next = branch.recent?.key === step ? branch.recent : branch.children?.get(step);
      if (!next) (branch.children ??= new Map()).set(step, (next = createBranch(step)));
      branch.recent = next;
    } else if (at === path.length - 1) {
      leaf.listed = true;
      break;
    } else {
      if (row) row.latest = branch;
      next = branch.rows?.[branch.rows.length - 1];
      // A push to an empty array would reserve room for 17 rows.
      if (!next) branch.rows = [(next = createBranch())];
      else if (startsRow(next, path, at + 1, leaf, joins)) {
        branch.rows!.push((next = createBranch()));
      }
      row = next;
    }
    branch.hasSilent ||= silent;
    branch = next;
    if (!leaf.inert) branch.name ??= leaf.name;
  }
  if (row) row.latest = branch;
  if (leaf.declaresList) branch.isList = true;
  else if (branch.group) branch.group.push(leaf);
  else branch.group = [leaf];
  return branch;
}

/** The first name in some branches that is not inert. */
export function nameIn(branches: Iterable<Branch<Leaf>> = []): string | undefined {
  for (const { name } of branches) if (name !== undefined) return name;
}

/** Whether names add to a branch in more than one way: `a[]`, `a[][x]` and `a[key]`. */
export function isMixed({ group, rows, children }: Branch<Leaf>, countsGroup = true): boolean {
  if (!rows && !group) return false;
  const listed = countsGroup && group?.some((leaf) => leaf.listed && !leaf.inert);
  return [listed, nameIn(rows), nameIn(children?.values())].filter(Boolean).length > 1;
}

/** What a key of the data leads to: the child of that key, or the row at that position. */
export function childOf<L extends Leaf>(
  branch: Branch<L> | undefined,
  key: string,
): Branch<L> | undefined {
  return (
    branch?.children?.get(key) ?? (branch?.rows && isIndex(key) ? branch.rows[+key] : undefined)
  );
}

/**
 * What the items of an array stand for, where that is not the key of their own index: a compact
 * array's numeric keys in order, or the rows of a list. Disabled rows count only for a
 * list that is too long for the others.
 */
export function positionsIn<L extends Leaf>(
  branch: Branch<L> | undefined,
  length: number,
  compact?: boolean,
): Branch<L>[] | undefined {
  const { children, isList } = branch ?? {};
  const rows = isList && children ? [...children.values()] : branch?.rows;
  const enabled = rows?.filter(({ name }) => name);
  if (enabled) return length > enabled.length ? rows : enabled;
  if (!compact || !children) return;
  return [...children.keys()]
    .filter(isIndex)
    .sort(byIndex)
    .map((key) => children.get(key)!);
}
