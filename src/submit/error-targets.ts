import { childOf, createBranch, place, positionsIn, type Branch } from '../data/name-tree.ts';
import { isIndex, nameParser, type NameOptions, type Path } from '../data/names.ts';
import type { Control } from '../form/dom.ts';
import { joinsGroup, membersOf } from '../form/groups.ts';
import { isCheckable, walk, type ControlField, type WalkOptions } from '../form/walk.ts';

/** How errors are matched with controls: as the data was read. */
export interface TargetOptions extends WalkOptions, NameOptions {
  compact?: boolean;
  empty?: boolean;
}

/** A control that is disabled or read-only is not validated, and one out of sight blocks in silence. */
function canShow({ control, type }: ControlField): boolean {
  const unseen =
    type === 'hidden' || (control.isConnected && control.checkVisibility?.() === false);
  return control.willValidate !== false && !!control.setCustomValidity && !unseen;
}

/** The controls of one name that can show an error: all of them, and each by its place in the list. */
function targetsIn(group: ControlField[], empty?: boolean): { all: Control[]; items: Control[][] } {
  const controls = (fields: ControlField[]): Control[] =>
    fields.filter(canShow).map(({ control }) => control);
  const sent = membersOf(group).filter(
    ({ inert, control }) => !inert && (empty !== false || control.value),
  );
  return {
    all: controls(group),
    items: group.some(isCheckable) ? [] : sent.map((field) => controls([field])),
  };
}

/** Makes a function that gives the controls which hold the value at a path. */
export function targetFinder(
  form: HTMLFormElement,
  options: TargetOptions,
): (path: Path) => Control[] {
  const parse = nameParser(options);
  const root = createBranch<ControlField>();
  for (const field of walk(form, options)) place(root, parse(field.name), field, joinsGroup);

  const positions = new Map<object, Branch<ControlField>[] | undefined>();
  const known = new Map<object, ReturnType<typeof targetsIn>>();

  return (path) => {
    let branch = root;
    let at = 0;
    for (; at < path.length; at++) {
      const step = path[at]!;
      if (!positions.has(branch)) positions.set(branch, positionsIn(branch, 0, options.compact));
      const next = (isIndex(step) && positions.get(branch)?.[+step]) || childOf(branch, step);
      if (!next) break;
      branch = next;
    }
    if (!branch.group) return [];
    if (!known.has(branch)) known.set(branch, targetsIn(branch.group, options.empty));
    const { all, items } = known.get(branch)!;
    // What is left of the path points inside the value: for repeated text controls, at one of them.
    return (isIndex(path[at] ?? '') && items[+path[at]!]) || all;
  };
}
