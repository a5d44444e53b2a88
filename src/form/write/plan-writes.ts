import { oneOf } from '../../data/arguments.ts';
import { findControls, type Root } from '../controls.ts';
import type { Control } from '../dom.ts';
import { customTags, hookFor, type Hooks } from '../hooks.ts';
import { nameFilter, type FilterOptions } from '../name-filter.ts';
import type { TypingOptions } from '../read/shape.ts';
import { walk, type ControlField, type WalkOptions } from '../walk.ts';
import { textOf } from './control-text.ts';
import { matchData, nameJoiner, type MatchOptions } from './match-data.ts';
import { planGroup, type GroupMode } from './plan-group.ts';
import { clearing, type Writes } from './plan.ts';
import { resetting } from './reset.ts';

/** How data is shared out among controls. */
export interface PlanOptions extends WalkOptions, FilterOptions, MatchOptions, TypingOptions {
  /** What happens to controls that the data lacks. Hidden inputs are always kept. Default: `'keep'`. */
  missing?: 'keep' | 'clear' | 'reset';
  /**
   * Writes a control; `next(value?)` runs the built-in writer. A box or radio in a group gets the
   * group's whole value. A writer for a custom tag brings that element in.
   */
  inputWriters?: Hooks<[value: unknown, next: (value?: unknown) => void], void>;
}

export interface Plan {
  /** In tree order. */
  fields: ControlField[];
  writes: Writes;
  unplaced: string[];
}

/** Makes a test for the entries of submit buttons, which looks for the buttons on first use. */
function buttonTest(root: Root): GroupMode['isButtonValue'] {
  let entries: Set<string> | undefined;
  return ({ name }, value) => {
    entries ??= new Set(
      (Array.from(findControls(root, [])) as Control[])
        .filter((control) => control.type === 'submit')
        .map((button) => `${button.name}=${button.value}`),
    );
    return entries.has(`${name}=${textOf(value)}`);
  };
}

/** Decides what each control under `root` is to get, as the page stands now. It changes nothing. */
export function planWrites(root: Root, data: object, raw: boolean, options: PlanOptions): Plan {
  const missing = oneOf('missing', options.missing, ['keep', 'clear', 'reset']);
  const takesPart = nameFilter(options) ?? (() => true);
  const join = nameJoiner(options);
  const fields = walk(root, options, customTags(options.inputWriters)).filter(
    ({ name }) => name && takesPart(name),
  );
  const { given, cleared, unplaced } = matchData(fields, data, raw, options);
  const writes: Writes = new Map();
  const mode: GroupMode = {
    raw,
    typed: options.typed,
    whole: missing === 'clear',
    hasWriter: ({ type }) => !!hookFor(options.inputWriters, type),
    isButtonValue: buttonTest(root),
  };

  for (const group of cleared) planGroup(group, null, { ...mode, typed: true }, writes);
  for (const [group, { name, parts }] of given) {
    const value = parts.length > 1 ? [...parts].flat() : parts[0];
    for (const at of planGroup(group, value, mode, writes)) {
      unplaced.push(raw || parts.length > 1 ? name : join(name.replace(/\[]$/, ''), `${at}`));
    }
  }
  for (const field of missing === 'keep' ? [] : fields) {
    if (writes.has(field) || field.type === 'hidden') continue;
    writes.set(field, missing === 'reset' ? resetting(field) : clearing(field));
  }

  // A dirname entry belongs to its control, though there is nothing to write.
  const dirnames = unplaced.length
    ? fields.flatMap(({ control }) => control.getAttribute('dirname') ?? [])
    : [];
  const isNotDirection = nameFilter({ ...options, include: undefined, exclude: dirnames })!;
  return {
    fields,
    writes,
    unplaced: [...new Set(unplaced)].filter((name) => takesPart(name) && isNotDirection(name)),
  };
}
