// Sharing a list of values out among the members of a group.
import { append } from '../../../data/append.ts';
import { isBlank, isBlob } from '../../../data/values.ts';
import { choiceFinder, sends } from '../../controls/write/choices.ts';
import { isCheckable, type Field } from '../../controls/field.ts';
import { choicesOf, isMultiple } from '../../controls/write/writers.ts';
import type { Conventions } from '../data/conventions.ts';

/** The values that each control of a group takes, and the positions of those left over. */
interface Shares {
  taken: Map<Field, unknown[]>;
  left: number[];
}

/** Whether a control takes its values by what they are, not by their position. */
export function takesByValue(field: Field): boolean {
  return isCheckable(field) || (field.kind === 'select' && field.control.multiple);
}

/** The members that a list always has a value for. */
function alwaysSent(members: Field[], { hasEveryBlank }: Conventions): Field[] {
  const onlyListed = !hasEveryBlank && members.some((field) => field.listed);
  return members.filter(
    (field) => !takesByValue(field) && !field.inert && (field.listed || !onlyListed),
  );
}

/** Reads the values as this very group's submission, in tree order, if they can be one. */
export function shareInOrder(
  members: Field[],
  values: unknown[],
  conventions: Conventions,
): Shares | undefined {
  const required = new Set(
    alwaysSent(members, conventions).filter(
      ({ kind }) => kind !== 'select' && (kind !== 'file' || conventions.hasEveryBlank),
    ),
  );
  const taken = new Map<Field, unknown[]>();
  let spare = values.length - required.size;
  let at = 0;
  for (const field of members.filter(({ inert }) => !inert)) {
    const hasRoom = (): boolean => spare > 0 && (!taken.has(field) || isMultiple(field));
    const take = (): void => append(taken, field, values[at++]);
    if (required.has(field)) take();
    for (; field.kind === 'file' && hasRoom() && isBlob(values[at]); spare--) take();
    for (const choice of choicesOf(field) ?? []) {
      if (!hasRoom() || !sends(choice, values[at])) continue;
      take();
      spare--;
    }
  }
  return spare ? undefined : { taken, left: [] };
}

/** Boxes, radios and multi-selects take their values; the other members take the rest in turn. */
export function shareByValue(
  members: Field[],
  values: unknown[],
  conventions: Conventions,
): Shares {
  const taken = new Map<Field, unknown[]>();
  const take = (field: Field, at: number): void => append(taken, field, values[at]);
  const others = members.filter((field) => !takesByValue(field));
  const find = choiceFinder(members.filter(takesByValue).flatMap((field) => choicesOf(field)!));
  let radioTaken = false;

  const rest = [...values.keys()].filter((at) => {
    const matches = values[at] === undefined ? undefined : find(values[at]);
    // Radios take one value between them.
    const isRadio = matches?.[0]?.field.kind === 'radio';
    if (isRadio && radioTaken) return true;
    radioTaken ||= isRadio;
    const choice = matches?.shift();
    if (choice) take(choice.field, at);
    // With nowhere else to go, a repeated value is ticked already, and a blank is no choice.
    return !choice && (others.length > 0 || !(matches || isBlank(values[at])));
  });

  const required = new Set(alwaysSent(members, conventions));
  let spare = rest.length - required.size;
  let next = 0;
  for (const field of others) {
    if (next < rest.length && (required.has(field) || spare-- > 0)) take(field, rest[next++]!);
    while (isMultiple(field) && spare-- > 0) take(field, rest[next++]!);
  }
  return { taken, left: rest.slice(next) };
}
