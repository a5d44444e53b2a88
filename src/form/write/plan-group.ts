import { isIterable, listOf } from '../../data/values.ts';
import { membersOf, twinBox } from '../groups.ts';
import { valueTypeOf } from '../value-types.ts';
import { isCheckable, type ControlField } from '../walk.ts';
import { hasText } from './choices.ts';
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

function without(values: unknown[], test: (value: unknown) => boolean): unknown[] {
  const found = values.findIndex(test);
  return values.filter((_, at) => at !== found);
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
  for (const { control, type, inert } of members.length < group.length ? group : []) {
    // An object has a twin's value only in place of its box's, and never has a fallback's.
    const sent = mode.raw || (twinBox(group) && control.value !== first.control.value);
    if (type === 'hidden' && !inert && sent && (!control.value || members.length === 1)) {
      values = without(
        values,
        (value) => typeof value !== 'boolean' && hasText(value, control.value),
      );
    }
  }
  return values.length > members.length && !isPicker(first)
    ? without(values, (value) => mode.isButtonValue(first, value))
    : values;
}

/** Whether one control takes all of its data, be it a list. */
function takesAll(field: ControlField, { raw, hasWriter }: GroupMode): boolean {
  if (isMultiple(field) || (field.custom && Array.isArray(field.control.value))) return true;
  if (field.listed || field.kind === 'radio') return false;
  return (
    field.kind === 'checkbox' ||
    (!raw && (field.custom || valueTypeOf(field) === 'json' || hasWriter(field)))
  );
}

/** Whether `null` is a value to look for. A blank option reads as `null` under `data-value-type`. */
function nullIsBlank(field: ControlField, { typed }: GroupMode): boolean {
  if (field.listed || isMultiple(field)) return false;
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
  if (isIterable(data) && !Array.isArray(data)) data = [...data];
  const twin = twinBox(group);
  const members = twin ? [twin] : membersOf(group);
  const first = members[0]!;
  const isAlone = members.length === 1;

  if (
    data === null &&
    !(nullIsBlank(first, mode) && (isAlone || first.kind === 'radio') && !twin)
  ) {
    for (const field of members) writes.set(field, clearing(field));
    return [];
  }
  const values = memberValues(group, members, data, mode);
  if (isAlone && takesAll(first, mode)) {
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
    } else if (value !== undefined) writes.set(field, { value, resolved: value });
    else if (!own && (!field.inert || !taken.size)) writes.set(field, clearing(field));
  }
  if (unmatched.length) writes.set(first, { ...clearing(first), ...writes.get(first), unmatched });
  return left;
}
