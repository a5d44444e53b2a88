// Which of a union's objects or lists some data is.
import { isBlank, own, tagOf } from '../data/values.ts';
import { coerceValue } from './coerce-value.ts';
import { isConstant, keysFor, memberOf, type Variant, type VariantsOf } from './variants.ts';

/** More than all of an object's other keys together. */
const DISCRIMINATOR_WEIGHT = 1e9;

/** Containers, dates and files are not told apart. */
function isOfVariant(value: unknown, variant: Variant): boolean {
  if (isConstant(variant)) return value === variant.const;
  const { type = typeof value } = variant;
  return (
    type === typeof value || (typeof value === 'object' && !/string|number|boolean/.test(type))
  );
}

/** Names do not tell a list with gaps from an object, nor an object with the key 0 from a list. */
function candidatesFor(data: unknown, variants: Variant[], variantsOf: VariantsOf): Variant[] {
  const lists = variants.filter((each) => each.type === 'array');
  const objects = variants.filter((each) => each.type === 'object');
  if (Array.isArray(data)) {
    return lists[0] ? lists : objects.filter((each) => memberOf(each, '0', variantsOf));
  }
  return tagOf(data) !== 'Object' ? [] : objects[0] ? objects : lists;
}

/**
 * The object or list that the data fits best, or the first of those; `undefined` if it can be none.
 * It looks only one level down, so that nested unions cost no more than their data.
 */
export function chooseVariant(
  data: unknown,
  variants: Variant[],
  variantsOf: VariantsOf,
): Variant | undefined {
  const candidates = candidatesFor(data, variants, variantsOf);
  if (candidates.length < 2) return candidates[0];
  const isDiscriminator = (key: string): boolean =>
    candidates.every((each) => memberOf(each, key, variantsOf)?.variants.every(isConstant));

  function scoreOf(candidate: Variant, key: string): number {
    const member = memberOf(candidate, key, variantsOf);
    if (!member) return 0;
    const sent = own(data as object, key);
    const value = coerceValue(sent, member);
    const fits =
      value === undefined
        ? member.isOptional
        : member.variants.some((variant) => isOfVariant(value, variant));
    return fits ? +!isBlank(sent) : isDiscriminator(key) ? -DISCRIMINATOR_WEIGHT : -1;
  }

  const scores = candidates.map((candidate) =>
    keysFor(data as object, candidate).reduce((sum, key) => sum + scoreOf(candidate, key), 0),
  );
  return candidates[scores.indexOf(Math.max(...scores))];
}
