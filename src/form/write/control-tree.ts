import { append } from '../../data/append.ts';
import { childOf, createBranch, place, type Branch } from '../../data/name-tree.ts';
import { isIndex, nameParser, type NameOptions } from '../../data/names.ts';
import { toWireText } from '../../data/url-encoding.ts';
import { controlNameParser } from '../control-names.ts';
import { joinsGroup } from '../groups.ts';
import type { ControlField } from '../walk.ts';
import { rowFinder, type RowMember } from './row-finder.ts';

/** A branch, or one `item` in the list of controls that it has. */
export type Place = Branch<ControlField> & { item?: number };

/** The controls in their name tree, with the ways to look one up by a full name. */
export interface ControlTree {
  root: Place;
  /** `a[]` and `a[0]` both lead to a list of controls named `a` or `a[]`. */
  locate: (name: string) => Place | undefined;
  /** Whether a name is that of controls in `r[][x]` rows. */
  isInRows: (name: string) => boolean;
  /** Where the next entry goes. In such rows that depends on the entries before it. */
  locateEntry: (name: string, value: unknown) => Place | undefined;
}

/** `raw` says that names may come from a text body, which respells their line breaks. */
export function controlTree(
  fields: ControlField[],
  raw: boolean,
  options: NameOptions,
): ControlTree {
  const spell = raw ? toWireText : String;
  const parse = nameParser(options);
  const parseControl = controlNameParser(options);
  const root = createBranch<ControlField>();
  const rowMembers = new Map<string, RowMember[]>();
  const findRow = rowFinder();

  fields.forEach((field, order) => {
    const path = parseControl(spell(field.name), order);
    const branch = place(root, path, field, joinsGroup);
    const rowStep = path.indexOf('');
    if (rowStep < 0 || rowStep === path.length - 1) return;
    append(rowMembers, path.join('\0'), { field, branch, order });
  });

  const membersNamed = (name: string): RowMember[] | undefined =>
    rowMembers.size ? rowMembers.get(parse(spell(name)).join('\0')) : undefined;

  function locate(name: string): Place | undefined {
    return parse(spell(name)).reduce<Place | undefined>((branch, step, at, path) => {
      const child = childOf(branch, step);
      if (child || at < path.length - 1 || !branch?.group) return child;
      if (!step) return branch;
      return isIndex(step)
        ? { ...createBranch<ControlField>(), group: branch.group, item: +step }
        : undefined;
    }, root);
  }

  function locateEntry(name: string, value: unknown): Place | undefined {
    const members = membersNamed(name);
    return members ? findRow(members, value)?.branch : locate(name);
  }

  return { root, locate, locateEntry, isInRows: (name) => !!membersNamed(name) };
}
