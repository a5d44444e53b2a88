import { isIterable, listOf, toPlain } from '../../../data/values.ts';
import { isCheckable, valueTypeOf, type Field } from '../../controls/field.ts';
import { holdsArray } from '../../controls/write/custom.ts';
import { isMultiple } from '../../controls/write/writers.ts';
import { isList, type Group } from '../../groups/classify.ts';
import { hookFor } from '../../settings/hooks.ts';
import type { WriteSettings } from '../../settings/writing.ts';
import type { Conventions } from '../data/conventions.ts';
import { shareByValue, shareInOrder, takesByValue } from './share.ts';
import { clearing, type PlannedField } from './write.ts';
import { withoutMarkup, writtenGroup } from './written-group.ts';

/** What the groups of one plan share. */
export interface Planning {
  settings: WriteSettings;
  conventions: Conventions;
  /** Whether a submit button of this control's name has this value. */
  isButtonValue: (field: Field, value: unknown) => boolean;
}

/** Whether `null` is a value to look for. A blank choice reads as `null` under `data-value-type`. */
function takesNull({ shape, members: [first] }: Group<Field>, typed?: boolean): boolean {
  if (shape === 'radios') return !!valueTypeOf(first);
  if (shape !== 'single' || isMultiple(first)) return shape === 'lone box';
  return first.kind !== 'select' || !typed || !!valueTypeOf(first);
}

/** Whether a group is one control that takes all of its data, be it a list. */
function takesAll(group: Group<Field>, values: unknown[], planning: Planning): boolean {
  const [first, second] = group.members;
  if (!second && (isMultiple(first) || holdsArray(first))) return true;
  if (group.shape === 'lone box' || group.shape === 'box with twin') return values.length < 2;
  if (group.shape !== 'single') return false;
  // A writer undoes a reader, which may have made several entries of one control.
  const hasWriter = !!hookFor(planning.settings.inputWriters, first.type);
  return planning.conventions.hasLists
    ? hasWriter || !!first.custom
    : hasWriter && values.length > 1;
}

/** Gives each member its share of the values. Returns the positions of those left over. */
function planShares(
  { members }: Group<PlannedField>,
  data: unknown,
  values: unknown[],
  { settings, conventions }: Planning,
): number[] {
  // With `missing: 'clear'` the data is a whole submission, in which every text control sent a value.
  const isSubmission = settings.missing === 'clear' && members.length > 1;
  const { taken, left } =
    (isSubmission && shareInOrder(members, values, conventions)) ||
    shareByValue(members, values, conventions);
  const unmatched = members.every(takesByValue) ? left.splice(0).map((at) => values[at]) : [];
  const radioTicked = [...taken.keys()].some(({ kind }) => kind === 'radio');

  for (const field of members) {
    const own = taken.get(field);
    const share = isMultiple(field) ? own : own?.[0];
    if (isCheckable(field)) {
      // A group that has none of the values stays as it was.
      const value = unmatched.length && !taken.size ? undefined : !!own;
      const isDisplaced = field.kind === 'radio' && radioTicked && !own;
      field.write = { data, value, role: isDisplaced ? 'displaced' : 'member' };
    } else if (share !== undefined) {
      const value = field.kind === 'select' ? own : share;
      field.write = { data: share, value, role: 'member' };
    } else if (!own && (!field.inert || !taken.size)) field.write = clearing(field);
  }
  const first = members[0];
  if (unmatched.length) first.write = { ...(first.write ?? clearing(first)), unmatched };
  return left;
}

/** Plans the writes to the controls of one name. Returns the positions of values left over. */
export function planGroup(fields: Field[], data: unknown, planning: Planning): number[] {
  const { settings, conventions } = planning;
  const group: Group<PlannedField> = writtenGroup(fields);
  const { shape, members } = group;
  const first = members[0];
  // Most names have one control, and one value for it.
  if (
    fields.length === 1 &&
    typeof data !== 'object' &&
    (shape === 'single' || shape === 'lone box')
  ) {
    first.write = { data, value: data, role: 'lone' };
    return [];
  }

  if (isIterable(data)) data = toPlain(data);
  // A box that a hidden input speaks for is never indeterminate.
  const isSpokenFor = first.kind === 'checkbox' && fields.some(({ type }) => type === 'hidden');
  if (data === null && (isSpokenFor || !takesNull(group, settings.typed))) {
    for (const field of members) field.write = clearing(field);
    return [];
  }
  // To a control that holds one JSON text, an array is one value.
  if (first.valueType === 'json' && Array.isArray(data) && !isList(group) && !isMultiple(first)) {
    return planShares(group, data, [data], planning);
  }

  const all = listOf(data);
  let values = withoutMarkup(all, fields, group, conventions);
  if (values.length > members.length) {
    const pressed = values.findIndex((value) => planning.isButtonValue(first, value));
    values = values.filter((_, at) => at !== pressed);
  }
  if (!takesAll(group, values, planning)) return planShares(group, data, values, planning);
  const value = values.length === all.length ? data : values;
  first.write = { data: isSpokenFor && !values.length ? false : value, value, role: 'lone' };
  return [];
}
