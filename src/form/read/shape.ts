import { isEmptyFile, listOf } from '../../data/values.ts';
import { membersOf, twinBox } from '../groups.ts';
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

/** What the controls of one name are in an object. Their markup decides, not their state. */
export function valueOfGroup(group: Field[], { typed, booleans }: TypingOptions): unknown {
  // A disabled control still makes a list with its like, but not with one that stands in for it.
  const kinds = new Set(group.map(({ inert, kind }) => !inert && kind));
  const present = group.filter(({ kind }) => kinds.has(kind));
  if (!present.length) return;

  const twin = twinBox(present);
  const members = twin ? [twin] : membersOf(present);
  const first = members[0]!;
  const listed = members.some((field) => field.listed);

  if (first.kind === 'checkbox' && members.length === 1 && !listed) {
    const hidden = twin && present.find((field) => field !== twin);
    const ticked = first.value !== undefined;
    const ownValue = (ticked && first.final) || ((ticked || hidden) && valueTypeOf(first));
    if ((booleans || typed) && !ownValue) {
      return first.control!.indeterminate && !twin ? null : ticked && first.control!.checked;
    }
    return ticked || !hidden
      ? convert(first, first.value)
      : convert(valueTypeOf(hidden) ? hidden : { ...first, final: hidden.final }, hidden.value);
  }

  const values = members.flatMap((field) =>
    listOf(field.value)
      // A blank `a` gives way to `a[]`.
      .filter((value) => !isEmptyFile(value) && (value !== '' || field.listed === listed))
      .map((value) => convert(field, value, typed)),
  );
  const several = members.length > 1 && members.some(({ kind }) => kind !== 'radio');
  if (listed || several || values.length > 1 || Array.isArray(first.value)) {
    return values.length || typed ? values : undefined;
  }
  return values.length ? values[0] : typed ? null : undefined;
}
