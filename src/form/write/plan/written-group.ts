// Which controls of a name are written, and which of the name's values are for them.
import { toWireText } from '../../../data/url-encoding.ts';
import type { Field } from '../../controls/field.ts';
import { offersChoices } from '../../controls/write/writers.ts';
import { classify, presentIn, type Group } from '../../groups/classify.ts';
import type { Conventions } from '../data/conventions.ts';

/**
 * Disabled controls are written too, unless another stands in for them. A hidden input beside a
 * choice is not: it is part of the markup, and no place for a value that fits nowhere else.
 */
export function writtenGroup(fields: Field[]): Group<Field> {
  let group = classify(fields);
  if (group.twin || fields.length === 1) return group;
  const present = presentIn(fields);
  if (present.length) group = classify(present);
  if (group.twin || !group.members.some(offersChoices)) return group;
  return classify(group.members.filter(({ type }) => type !== 'hidden'));
}

/** Takes out each of `texts`, where it first occurs. */
function without(values: unknown[], texts: string[]): unknown[] {
  const counts = new Map<string | false, number>();
  for (const text of texts.map(toWireText)) counts.set(text, (counts.get(text) ?? 0) + 1);
  return values.filter((value) => {
    const text = (typeof value === 'string' || typeof value === 'number') && toWireText(`${value}`);
    const count = counts.get(text);
    if (count) counts.set(text, count - 1);
    return !count;
  });
}

/** A name's values, less those of its hidden inputs that are only markup. */
export function withoutMarkup(
  values: unknown[],
  fields: Field[],
  group: Group<Field>,
  conventions: Conventions,
): unknown[] {
  if (group.members.length === fields.length) return values;
  const written = new Set(group.members);
  const markupIn = (some: Field[]): string[] =>
    some
      .filter((field) => field.type === 'hidden' && !field.inert && !written.has(field))
      .map(({ control }) => control.value as string)
      .filter((text) => conventions.hasMarkup(text, group));
  // Those before the first member sent the first values, and the others the last.
  const start = fields.indexOf(group.members[0]);
  const rest = without(values, markupIn(fields.slice(0, start)));
  return without(rest.reverse(), markupIn(fields.slice(start))).reverse();
}
