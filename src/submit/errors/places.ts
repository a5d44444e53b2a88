// Where in a form an error belongs.
import { childOf, createBranch, place, positionsIn, type Branch } from '../../data/name-tree.ts';
import { isIndex, nameParser } from '../../data/names.ts';
import {
  classify,
  descendants,
  joinsRow,
  outlineOf,
  walk,
  type Field,
} from '../../form/surface.ts';
import type { Step } from './locations.ts';
import type { ErrorPath, ErrorSettings } from './settings.ts';

export interface Place {
  /** The controls that hold the value at fault. A container has none of its own. */
  fields: Field[];
  /** The controls whose edit may mend it. */
  scope: Element[];
  /** Its own slot, or that of the nearest container. */
  slot?: HTMLElement;
  /** For a list: its fieldset, or else its last control. */
  listEnd?: Element;
}

export interface Places {
  has: (steps: Step[]) => boolean;
  placeOf: (steps: Step[]) => Place;
  placeOfControl: (control: Element) => Place;
  /** The slot for all that has no other place. */
  formSlot: HTMLElement | undefined;
}

/** How far a path leads. `keys` are the form's own for it, with positions only for `[]` rows. */
interface Reach {
  branch: Branch<Field>;
  keys: string[];
  rest: string[];
}

export const slotsIn = (form: HTMLFormElement): HTMLElement[] =>
  descendants(form, '[data-error-for]') as HTMLElement[];

/** Each branch under one, itself included, with the keys that lead to it. */
function* branchesUnder(branch: Branch<Field>, keys: string[] = []): Generator<Reach> {
  yield { branch, keys, rest: [] };
  for (const [key, next] of [...(branch.children ?? []), ...(branch.rows?.entries() ?? [])]) {
    yield* branchesUnder(next, [...keys, `${key}`]);
  }
}

export function placesIn(
  form: HTMLFormElement,
  { walking, rowsBy, locateError }: ErrorSettings,
): Places {
  const { parseName, compact, empty } = walking;
  const parsers = [parseName, nameParser({ notation: 'dot' })];
  const root = createBranch<Field>();
  const fieldsets = new Map<Branch<Field>, Element>();
  for (const field of walk(form, walking)) {
    const branch = place(root, parseName(field.name), field, joinsRow);
    // A detached fieldset is no place for a message.
    if (field.declaresList && field.control.parentNode) fieldsets.set(branch, field.control);
  }
  const slots = createBranch<{ name: string; value: HTMLElement }>();
  for (const value of slotsIn(form)) {
    const name = value.getAttribute('data-error-for')!;
    place(slots, name ? parseName(name) : [], { name, value });
  }
  const positions = new Map<Branch<Field>, Branch<Field>[] | undefined>();
  let homes: Map<Element, Reach> | undefined;

  function follow(path: ErrorPath): Reach {
    let branch = root;
    const keys: string[] = [];
    for (const step of path) {
      if (!positions.has(branch)) positions.set(branch, positionsIn(branch, 0, compact));
      const rows =
        typeof step === 'number' || (branch.rows && isIndex(step))
          ? positions.get(branch)
          : undefined;
      const next = rows ? rows[+step] : childOf(branch, `${step}`);
      if (!next) break;
      keys.push(next.key || `${branch.rows!.indexOf(next)}`);
      branch = next;
    }
    return { branch, keys, rest: path.slice(keys.length).map(String) };
  }

  /** Many servers write `items.0.qty`, whatever the form's notation, so both readings are tried. */
  function reachesOf(steps: Step[]): Reach[] {
    const readings = parsers.map((parse) => {
      const path = steps
        .flatMap((step) => ('key' in step ? step.key : parse(step.name).filter(Boolean)))
        .map((key) => (isIndex(key) && rowsBy !== 'key' ? +key : key));
      return (locateError?.(path, outlineOf(root, compact)) ?? [path]).map(follow);
    });
    const depthOf = (reaches: Reach[]): number =>
      Math.max(...reaches.map(({ keys, rest }) => (rest.length ? keys.length : Infinity)));
    return depthOf(readings[1]!) > depthOf(readings[0]!) ? readings[1]! : readings[0]!;
  }

  /** The slot of a name, or with `orAbove` that of the nearest container that has one. */
  function slotAt({ branch, keys, rest }: Reach, orAbove: boolean): HTMLElement | undefined {
    // A position that the list does not have must not be taken for some row's key.
    const path = [...keys, ...(branch.isList || branch.group ? [] : rest)];
    let found: HTMLElement | undefined;
    let at: typeof slots | undefined = slots;
    for (const key of path) {
      at = childOf(at, key);
      found = (at?.group?.[+rest[0]!] ?? at?.group?.[0])?.value ?? (orAbove ? found : undefined);
    }
    return found;
  }

  /** What is left of a path points inside the value: for repeated text controls, at one of them. */
  function fieldsAt({ branch: { group }, rest: [item = ''] }: Reach): Field[] {
    if (!group) return [];
    const { shape, members } = classify(group);
    if (shape !== 'list of values' || !isIndex(item)) return group;
    const field = members.filter(({ inert, control }) => !inert && (empty || control.value))[+item];
    return field ? [field] : group;
  }

  function placeAt(reaches: Reach[]): Place {
    const fields = reaches.flatMap(fieldsAt);
    const [slot] = [false, true].flatMap((orAbove) =>
      reaches.flatMap((reach) => slotAt(reach, orAbove) ?? []),
    );
    const [first] = reaches;
    if (fields.length || !first?.keys.length) {
      return { fields, slot, scope: fields.map(({ control }) => control) };
    }
    const { branch, rest } = first;
    const under = [...branchesUnder(branch)].flatMap((each) => each.branch.group ?? []);
    const scope = under.map(({ control }) => control);
    const isList =
      branch.isList || branch.rows || [...(branch.children?.keys() ?? [])].every(isIndex);
    const fieldset = fieldsets.get(branch);
    const listEnd = isList && !rest.length ? (fieldset ?? scope[scope.length - 1]) : undefined;
    return { fields, slot, listEnd, scope: fieldset ? [fieldset, ...scope] : scope };
  }

  function placeOfControl(control: Element): Place {
    homes ??= new Map(
      [...branchesUnder(root)].flatMap(
        (reach) => reach.branch.group?.map((field) => [field.control, reach] as const) ?? [],
      ),
    );
    const home = homes.get(control);
    if (!home) {
      const field = { control, type: control.localName } as Field;
      return { fields: [field], scope: [control] };
    }
    const item = classify(home.branch.group!)
      .members.filter(({ inert }) => !inert)
      .findIndex((field) => field.control === control);
    return placeAt([{ ...home, rest: [`${item}`] }]);
  }

  return {
    has: (steps) => reachesOf(steps).some(({ keys, rest }) => keys.length && !rest.length),
    placeOf: (steps) => placeAt(reachesOf(steps)),
    placeOfControl,
    formSlot: slots.group?.[0]?.value,
  };
}
