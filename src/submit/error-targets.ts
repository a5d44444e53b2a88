import { childOf, createBranch, numericKeys, place } from '../data/name-tree.ts';
import { isIndex, nameParser, type NameOptions, type Path } from '../data/names.ts';
import type { Control } from '../form/dom.ts';
import { joinsGroup } from '../form/groups.ts';
import { isCheckable, walk, type ControlField, type WalkOptions } from '../form/walk.ts';

/** How errors are matched with controls: as the data was read. */
export interface TargetOptions extends WalkOptions, NameOptions {
  compact?: boolean;
}

/** Hidden, disabled and read-only controls take no part in validation, so they cannot show it. */
const canShow = ({ control }: ControlField): boolean =>
  control.willValidate !== false && !!control.setCustomValidity && control.type !== 'hidden';

/** Makes a function that gives the controls which hold the value at a path. */
export function targetFinder(
  form: HTMLFormElement,
  options: TargetOptions,
): (path: Path) => Control[] {
  const parse = nameParser(options);
  const root = createBranch<ControlField>();
  for (const field of walk(form, options)) place(root, parse(field.name), field, joinsGroup);

  return (path) => {
    let branch = root;
    let at = 0;
    for (; at < path.length; at++) {
      const step = path[at]!;
      const closed = options.compact && branch.children && numericKeys(branch.children)[+step];
      const next = childOf(branch, closed || step);
      if (!next) break;
      branch = next;
    }
    const fields = (branch.group ?? []).filter(canShow);
    // What is left of the path points inside the value: for repeated text controls, at one of them.
    const member = isIndex(path[at] ?? '') && !fields.some(isCheckable) && fields[+path[at]!];
    return (member ? [member] : fields).map(({ control }) => control);
  };
}
