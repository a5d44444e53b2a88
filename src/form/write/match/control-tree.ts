import { append } from '../../../data/append.ts';
import { childOf, createBranch, place, type Branch } from '../../../data/name-tree.ts';
import { isIndex, type NameParser } from '../../../data/names.ts';
import type { Field } from '../../controls/field.ts';
import { joinsRow } from '../../groups/joins-row.ts';
import { rowFinder, type RowMember } from './row-finder.ts';

/** A branch, or one `item` in the list of controls that it has. */
export type Place = Branch<Field> & { item?: number };

/** The controls in their name tree, with the ways to look one up by a full name. */
export interface ControlTree {
  root: Place;
  /** `a[]` and `a[0]` both lead to a list of controls named `a` or `a[]`. */
  locate: (name: string) => Place | undefined;
  /** The controls in `r[][x]` rows that have a name. */
  rowMembersNamed: (name: string) => RowMember[] | undefined;
  /** Where the next entry goes. In such rows that depends on the entries before it. */
  locateEntry: (name: string, value: unknown) => Place | undefined;
}

export function controlTree(fields: Field[], parseName: NameParser): ControlTree {
  const root = createBranch<Field>();
  const rowMembers = new Map<string, RowMember[]>();
  const findRow = rowFinder();

  fields.forEach((field, order) => {
    const path = parseName(field.name);
    const branch = place(root, path, field, joinsRow);
    const rowStep = path.indexOf('');
    if (rowStep < 0 || rowStep === path.length - 1) return;
    append(rowMembers, path.join('\0'), { field, branch, order });
  });

  const rowMembersNamed = (name: string): RowMember[] | undefined =>
    rowMembers.size ? rowMembers.get(parseName(name).join('\0')) : undefined;

  function locate(name: string): Place | undefined {
    return parseName(name).reduce<Place | undefined>((branch, step, at, path) => {
      const child = childOf(branch, step);
      if (child || at < path.length - 1 || !branch?.group) return child;
      if (!step) return branch;
      if (isIndex(step)) return { ...createBranch<Field>(), group: branch.group, item: +step };
    }, root);
  }

  function locateEntry(name: string, value: unknown): Place | undefined {
    const members = rowMembersNamed(name);
    return members ? findRow(members, value)?.branch : locate(name);
  }

  return { root, locate, locateEntry, rowMembersNamed };
}
