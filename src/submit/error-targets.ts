import { childOf, createBranch, place, positionsIn, type Branch } from '../data/name-tree.ts';
import { isIndex, type Path } from '../data/names.ts';
import type { CustomControl, Field } from '../form/controls/field.ts';
import { classify } from '../form/groups/classify.ts';
import { joinsRow } from '../form/groups/joins-row.ts';
import { standInOf, type StandIns } from '../form/settings/hooks.ts';
import type { Settings } from '../form/settings/shared.ts';
import { walk } from '../form/walk/walk.ts';

/** A control that can show an error. */
export interface Target {
  control: CustomControl;
  /** Where the message is shown as text, as the browser has no bubble for the control. */
  standIn?: Element;
}

const isSeen = (element: Element): boolean =>
  !element.isConnected || element.checkVisibility?.() !== false;

/** A control that is disabled or read-only is not validated, and one out of sight blocks in silence. */
function targetOf({ control, type, inert }: Field, standIns?: StandIns): Target | [] {
  const standIn = standInOf(standIns, type, control);
  const hasBubble =
    'setCustomValidity' in control && control.willValidate !== false && type !== 'hidden';
  if (hasBubble && (standIn ?? control) === control) return isSeen(control) ? { control } : [];
  return standIn && !inert && isSeen(standIn) ? { control, standIn } : [];
}

/** The controls of one name that can show an error: all of them, and each by its place in the list. */
function targetsIn(
  fields: Field[],
  empty: boolean,
  standIns?: StandIns,
): { all: Target[]; items: Target[][] } {
  const byField = new Map(fields.map((field) => [field, targetOf(field, standIns)]));
  const targets = (some: Field[]): Target[] => some.flatMap((field) => byField.get(field)!);
  const { shape, members } = classify(fields);
  // Only where every member sends a value does a position tell them apart.
  const sent = members.filter(
    ({ inert, control }) => shape === 'list of values' && !inert && (empty || control.value),
  );
  return { all: targets(fields), items: sent.map((field) => targets([field])) };
}

/** Makes a function that gives the controls which hold the value at a path. */
export function targetFinder(
  form: HTMLFormElement,
  settings: Settings,
  standIns?: StandIns,
): (path: Path) => Target[] {
  const root = createBranch<Field>();
  for (const field of walk(form, settings)) {
    place(root, settings.parseName(field.name), field, joinsRow);
  }

  const positions = new Map<object, Branch<Field>[] | undefined>();
  const known = new Map<object, ReturnType<typeof targetsIn>>();

  return (path) => {
    let branch = root;
    let at = 0;
    for (; at < path.length; at++) {
      const step = path[at]!;
      if (!positions.has(branch)) positions.set(branch, positionsIn(branch, 0, settings.compact));
      const next = (isIndex(step) && positions.get(branch)?.[+step]) || childOf(branch, step);
      if (!next) break;
      branch = next;
    }
    if (!branch.group) return [];
    if (!known.has(branch)) known.set(branch, targetsIn(branch.group, settings.empty, standIns));
    const { all, items } = known.get(branch)!;
    // What is left of the path points inside the value: for repeated text controls, at one of them.
    return (isIndex(path[at] ?? '') && items[+path[at]!]) || all;
  };
}
