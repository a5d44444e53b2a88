import { toWireText } from '../../data/url-encoding.ts';
import { isIterable, listOf, toPlain } from '../../data/values.ts';
import { membersOf, presentIn, twinBox } from '../groups.ts';
import { valueTypeOf } from '../value-types.ts';
import { isCheckable, type ControlField } from '../walk.ts';

import { clearing, type Writes } from './plan.ts';
import { isMultiple, isPicker, shareByValue, shareInOrder } from './share.ts';

/** How a group's data is to be read. */
export interface GroupMode {
  /** The data is entries, which also hold what hidden twins and fallbacks sent. */
  raw: boolean;
  /** `null` is "nothing chosen", and never a blank option. */
  typed?: boolean;
  /** The data is a whole submission, in which every text control sent a value. */
  whole: boolean;
  /** Whether a control has an input writer, which may want a list in one piece. */
  hasWriter: (field: ControlField) => boolean;
  /** Whether a submit button of this control's name has this value. */
  isButtonValue: (field: ControlField, value: unknown) => boolean;
}

/**
 * The controls of a group that are written. A hidden input is not, if it is a fallback or stands
 * beside a choice: there it is part of the markup, and no place for a value that fits nowhere else.
 */
function writtenIn(group: ControlField[]): ControlField[] {
  const twin = twinBox(group);
  if (twin) return [twin];
  const present = presentIn(group);
  const members = membersOf(present.length ? present : group);
  const hasChoice = members.some((field) => isCheckable(field) || field.type === 'select');
  return hasChoice ? members.filter(({ type }) => type !== 'hidden') : members;
}

/** Takes out each of `texts`, where it first occurs. */
function without(values: unknown[], texts: string[]): unknown[] {
  const counts = new Map<string | undefined, number>();
  for (const text of texts.map(toWireText)) counts.set(text, (counts.get(text) ?? 0) + 1);
  return values.filter((value) => {
    const text =
      typeof value === 'string' || typeof value === 'number' ? toWireText(`${value}`) : undefined;
    const count = counts.get(text);
    if (count) counts.set(text, count - 1);
    return !count;
  });
}

/** The values in a group's data that are for its members, not for a hidden input or a button. */
function memberValues(
  group: ControlField[],
  members: ControlField[],
  data: unknown,
  mode: GroupMode,
): unknown[] {
  const first = members[0]!;
  let values = listOf(data);
  if (members.length < group.length) {
    const written = new Set(members);
    const isTwin = !!twinBox(presentIn(group));
    // An object has a twin's value only in place of its box's, and never has a fallback's.
    const isInData = (text: string): boolean =>
      mode.raw || (isTwin ? text !== first.control.value : text !== '');
    const sentBy = (fields: ControlField[]): string[] =>
      fields
        .filter((field) => field.type === 'hidden' && !field.inert && !written.has(field))
        .map(({ control }) => control.value)
        .filter(isInData);
    const start = group.indexOf(first);
    values = without(values, sentBy(group.slice(0, start)));
    values = without(values.reverse(), sentBy(group.slice(start))).reverse();
  }
  const pressed =
    values.length > members.length
      ? values.findIndex((value) => mode.isButtonValue(first, value))
      : -1;
  return values.filter((_, at) => at !== pressed);
}

/** Whether one control takes all of its data, be it a list. */
function takesAll(field: ControlField, values: unknown[], { raw, hasWriter }: GroupMode): boolean {
  if (isMultiple(field) || (field.custom && Array.isArray(field.control.value))) return true;
  if (field.listed || field.kind === 'radio') return false;
  return (
    (field.kind === 'checkbox' && values.length < 2) ||
    (!raw && !isPicker(field) && (field.custom || hasWriter(field)))
  );
}

/** Whether `null` is a value to look for. A blank option reads as `null` under `data-value-type`. */
function nullIsBlank(field: ControlField, { typed }: GroupMode): boolean {
  if (field.type === 'select') return !typed || !!valueTypeOf(field);
  return field.kind !== 'radio' || !!valueTypeOf(field);
}

/** Plans the writes to the controls of one name. Returns the positions of values left over. */
export function planGroup(
  group: ControlField[],
  data: unknown,
  mode: GroupMode,
  writes: Writes,
): number[] {
  // Most names have one control, and one value for it.
  const [only] = group as [ControlField];
  if (group.length === 1 && typeof data !== 'object' && !only.listed && only.kind !== 'radio') {
    writes.set(only, { value: data, resolved: data, lone: true });
    return [];
  }
  if (isIterable(data)) data = toPlain(data);
  const members = writtenIn(group);
  const first = members[0]!;
  const isAlone = members.length === 1;
  const twin = isAlone && first.kind === 'checkbox' && group.some(({ type }) => type === 'hidden');
  const holdsOne = (isAlone || first.kind === 'radio') && !first.listed && !isMultiple(first);
  // To a control that holds one JSON text, an array is one value.
  const isJsonArray = Array.isArray(data) && holdsOne && !mode.raw && valueTypeOf(first) === 'json';

  if (data === null && !(holdsOne && !twin && nullIsBlank(first, mode))) {
    for (const field of members) writes.set(field, clearing(field));
    return [];
  }
  const values = isJsonArray ? [data] : memberValues(group, members, data, mode);
  if (isAlone && !isJsonArray && takesAll(first, values, mode)) {
    const value = values.length === listOf(data).length ? data : values;
    writes.set(first, {
      value: twin && !values.length ? false : value,
      resolved: value,
      lone: true,
    });
    return [];
  }

  const { taken, left } =
    (mode.whole && !isAlone && shareInOrder(members, values, mode.raw)) ||
    shareByValue(members, values, mode.raw);
  const unmatched = members.every(isPicker) ? left.splice(0).map((at) => values[at]) : [];
  const radioTicked = [...taken.keys()].some(({ kind }) => kind === 'radio');
  for (const field of members) {
    const own = taken.get(field);
    const value = isMultiple(field) ? own : own?.[0];
    if (isCheckable(field)) {
      // A group that has none of the values stays as it was.
      const resolved = unmatched.length && !taken.size ? undefined : !!own;
      writes.set(field, {
        value: data,
        resolved,
        quiet: field.kind === 'radio' && radioTicked && !own,
      });
    } else if (value !== undefined) {
      writes.set(field, { value, resolved: field.type === 'select' ? own : value });
    } else if (!own && (!field.inert || !taken.size)) writes.set(field, clearing(field));
  }
  if (unmatched.length) writes.set(first, { ...clearing(first), ...writes.get(first), unmatched });
  return left;
}
