// The rules for one value: text, a blank, a repeated name, or nothing.
import { isBlank, isBlob } from '../data/values.ts';
import { readText } from './read-text.ts';
import { isConstant, type Member, type Variant } from './variants.ts';
import type { Zone } from './zones.ts';

/** Which of a repeated name's values counts, where one is wanted. */
export type Duplicates = 'list' | 'first' | 'last';

export interface ValueSettings {
  duplicates?: Duplicates;
  /** That of a time that has none. */
  zone?: Zone;
}

/** The value that a name with several stands for, where one is wanted. If that would be a guess, they all stay. */
export function fromRepeated(
  values: unknown,
  variants: Variant[],
  duplicates?: Duplicates,
): unknown {
  // What is left of a blank and an empty file input is a list of that blank.
  const isRepeated =
    Array.isArray(values) &&
    (values.length > 1 || values[0] === '') &&
    values.every((each) => typeof each === 'string' || isBlob(each));
  const takesSeveral = ({ type }: Variant): boolean =>
    !type || type === 'array' || type === 'object';
  if (!isRepeated || variants.some(takesSeveral)) return values;
  const filled = values.filter((value) => !isBlank(value));
  const isBoxWithTwin = variants.every(
    (each) => isConstant(each) || 'unticked' in each || /null|boolean/.test(each.type!),
  );
  if (filled.length < 2 || duplicates === 'first') return filled[0] ?? '';
  return isBoxWithTwin || duplicates === 'last' ? filled.pop() : values;
}

/** What a member gets for what was sent, or `undefined` to leave it out. It does not go inside. */
export function coerceValue(
  value: unknown,
  { variants, isOptional }: Member,
  { duplicates, zone }: ValueSettings = {},
): unknown {
  const allows = (type?: string): boolean => variants.some((each) => each.type === type);
  const isUntyped = allows(undefined);
  const isList = allows('array');
  const isNullable = allows('null');

  value = fromRepeated(value, variants, duplicates);
  if (!isBlank(value)) {
    if (typeof value !== 'string' && !isBlob(value)) return value;
    const typed = typeof value === 'string' ? readText(value, variants, zone) : undefined;
    return typed ?? (isList && !allows('file') ? [value] : value);
  }

  const unticked = variants.find((each) => 'unticked' in each)?.unticked;
  if (value === null && (isNullable || isUntyped)) return null;
  if (value != null && unticked === undefined) {
    const isText = allows('string') || isUntyped;
    if (isList && !isText) return [];
    if (isNullable) return null;
    if (isText && !isOptional) return '';
  }

  if (isOptional && !variants.some((each) => 'default' in each)) return;
  if (isList) return [];
  if (allows('boolean') || unticked !== undefined) return isNullable ? null : (unticked ?? false);
  if (allows('object')) return isNullable ? null : {};
  return isNullable && !isOptional ? null : undefined;
}
