import { isEmptyFile, listOf } from '../../data/values.ts';
import { tickOf, valueTypeOf, type Field, type Reading } from '../controls/field.ts';
import { classify, isList, presentIn, type Group } from '../groups/classify.ts';
import type { Settings } from '../settings/shared.ts';
import { convert } from './convert.ts';

function valueOfBox(
  box: Field<'checkbox'>,
  twin: Reading | undefined,
  booleans?: boolean,
): unknown {
  const ticked = box.value !== undefined;
  const hasOwnValue = (): unknown =>
    (ticked && box.fromReader) || ((ticked || twin) && valueTypeOf(box));
  if (booleans && !hasOwnValue()) {
    return box.control.indeterminate && !twin ? null : ticked && tickOf(box.control);
  }
  if (ticked || !twin) return convert(box, box.value);
  return convert(valueTypeOf(twin) ? twin : { ...box, fromReader: twin.fromReader }, twin.value);
}

function valuesOf({ members }: Group<Reading>, typed?: boolean): unknown[] {
  const listed = members.some((field) => field.listed);
  const values: unknown[] = [];
  for (const field of members) {
    for (const value of listOf(field.value)) {
      // A blank `a` gives way to `a[]`.
      if (isEmptyFile(value) || (value === '' && listed && !field.listed)) continue;
      values.push(convert(field, value, typed));
    }
  }
  return values;
}

/** What the controls of one name are in an object, or `undefined` if they are not in it. */
export function valueOfGroup(fields: Reading[], settings: Settings): unknown {
  const { typed, booleans, duplicates } = settings;
  const present = presentIn(fields);
  if (!present.length) return;
  const group = classify(present);
  const first = group.members[0];
  if (first.kind === 'checkbox' && !isList(group)) return valueOfBox(first, group.twin, booleans);
  // Most names have one control with one text.
  if (group.shape === 'single' && typeof first.value === 'string') {
    return convert(first, first.value, typed);
  }

  const values = valuesOf(group, typed);
  const isRepeated = group.members.length > 1 && !group.members.some(({ listed }) => listed);
  const isArray =
    !(isRepeated && duplicates !== 'list') &&
    (isList(group) || values.length > 1 || Array.isArray(first.value));
  if (values.length) {
    return isArray ? values : values[duplicates === 'last' ? values.length - 1 : 0];
  }
  // A fallback is there to say that nothing is chosen, and so is a reader's empty list.
  if (
    !typed &&
    !(first.fromReader && isArray && first.value) &&
    group.members.length === present.length
  ) {
    return;
  }
  return isArray ? [] : typed ? null : '';
}
