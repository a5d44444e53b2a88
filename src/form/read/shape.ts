import { isEmptyFile, listOf } from '../../data/values.ts';
import { membersOf, presentIn, twinBox } from '../groups.ts';
import { convert, valueTypeOf } from '../value-types.ts';
import type { Field } from '../walk.ts';

/** Which values objects hold as something other than text. */
export interface TypingOptions {
  /** A lone checkbox is `true`, `false`, or `null` when indeterminate. Default: `false`. */
  booleans?: boolean;
  /**
   * `booleans`, plus numbers from `number` and `range` inputs, plus `null` and `[]` where nothing
   * is chosen. Default: `false`.
   */
  typed?: boolean;
}

/** A checkbox with no others of its name, but perhaps with a `hidden` twin. */
function valueOfBox(
  box: Field,
  hidden: Field | undefined,
  { typed, booleans }: TypingOptions,
): unknown {
  const ticked = box.value !== undefined;
  if (booleans || typed) {
    const hasOwnValue = (ticked && box.final) || ((ticked || hidden) && valueTypeOf(box));
    if (!hasOwnValue) {
      return box.control!.indeterminate && !hidden ? null : ticked && box.control!.checked;
    }
  }
  if (ticked || !hidden) return convert(box, box.value);
  return convert(valueTypeOf(hidden) ? hidden : { ...box, final: hidden.final }, hidden.value);
}

/** What the controls of one name are in an object. Their markup decides, not their state. */
export function valueOfGroup(group: Field[], options: TypingOptions): unknown {
  const { typed } = options;
  let first = group[0]!;
  // Most names have one control with one text.
  if (group.length === 1 && !first.listed && !first.inert) {
    if (first.kind === 'checkbox') return valueOfBox(first, undefined, options);
    if (typeof first.value === 'string') return convert(first, first.value, typed);
  }

  const present = presentIn(group);
  if (!present.length) return;
  const twin = twinBox(present);
  if (twin) {
    return valueOfBox(
      twin,
      present.find((field) => field !== twin),
      options,
    );
  }

  const members = membersOf(present);
  const listed = members.some((field) => field.listed);
  first = members[0]!;
  if (first.kind === 'checkbox' && members.length === 1 && !listed) {
    return valueOfBox(first, undefined, options);
  }

  const values: unknown[] = [];
  for (const field of members) {
    for (const value of listOf(field.value)) {
      // A blank `a` gives way to `a[]`.
      if (isEmptyFile(value) || (value === '' && field.listed !== listed)) continue;
      values.push(convert(field, value, typed));
    }
  }
  const several = members.length > 1 && members.some(({ kind }) => kind !== 'radio');
  if (listed || several || values.length > 1 || Array.isArray(first.value)) {
    return values.length || typed ? values : undefined;
  }
  return values.length ? values[0] : typed ? null : undefined;
}
