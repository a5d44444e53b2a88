import { append } from '../../data/append.ts';
import { isBlank, isBlob } from '../../data/values.ts';
import { isCheckable, type ControlField } from '../walk.ts';
import { choiceFinder, choicesOf, hasText } from './choices.ts';

/** The values that each control of a group takes, and the positions of those left over. */
interface Shares {
  taken: Map<ControlField, unknown[]>;
  left: number[];
}

export function isMultiple({ type, control }: ControlField): boolean {
  return (type === 'select' || type === 'file') && control.multiple;
}

/** A control that takes its values by what they are, not by their position. */
export function isPicker(field: ControlField): boolean {
  return isCheckable(field) || (field.type === 'select' && field.control.multiple);
}

/** The members that a list always has a value for. Objects leave out a blank `a` beside `a[]`. */
function alwaysSent(members: ControlField[], raw: boolean): ControlField[] {
  const listed = !raw && members.some((field) => field.listed);
  return members.filter((field) => !isPicker(field) && !field.inert && (field.listed || !listed));
}

/** Reads the values as this very group's submission, in tree order, if they can be one. */
export function shareInOrder(
  members: ControlField[],
  values: unknown[],
  raw: boolean,
): Shares | undefined {
  const required = new Set(
    alwaysSent(members, raw).filter(({ type }) => type !== 'select' && (raw || type !== 'file')),
  );
  const taken = new Map<ControlField, unknown[]>();
  let spare = values.length - required.size;
  let at = 0;
  for (const field of members.filter(({ inert }) => !inert)) {
    const own = required.has(field) ? [values[at++]] : [];
    const hasRoom = (): boolean => spare > 0 && (!own.length || isMultiple(field));
    const take = (): void => {
      own.push(values[at++]);
      spare--;
    };
    if (field.type === 'file') while (hasRoom() && isBlob(values[at])) take();
    else if (field.type === 'select' || isCheckable(field)) {
      for (const { text, disabled } of choicesOf(field)) {
        if (hasRoom() && !disabled && hasText(values[at], text)) take();
      }
    }
    if (own.length) taken.set(field, own);
  }
  return spare ? undefined : { taken, left: [] };
}

/** Boxes, radios and multi-selects take their values; the other members take the rest in turn. */
export function shareByValue(members: ControlField[], values: unknown[], raw: boolean): Shares {
  const taken = new Map<ControlField, unknown[]>();
  const take = (field: ControlField, at: number): void => append(taken, field, values[at]);
  const others = members.filter((field) => !isPicker(field));
  const find = choiceFinder(members.filter(isPicker).flatMap(choicesOf), raw);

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

  const required = new Set(alwaysSent(members, raw));
  let spare = rest.length - required.size;
  let next = 0;
  for (const field of others) {
    if (next < rest.length && (required.has(field) || spare-- > 0)) take(field, rest[next++]!);
    while (isMultiple(field) && spare-- > 0) take(field, rest[next++]!);
  }
  return { taken, left: rest.slice(next) };
}
