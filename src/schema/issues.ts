// What a schema's issues say about the input.
import { isIndex } from '../data/names.ts';
import { isContainer, own } from '../data/values.ts';
import { childName, type Coerced } from './coerce.ts';
import type { StandardIssue } from './standard.ts';

/** A key as a step of a path. A longer number would lose digits. */
export const stepOf = (key: string): string | number =>
  isIndex(key) && key.length < 16 ? +key : key;

/** The path in the input for a path in the coerced value, as plain JSON. */
export function inputPathOf(
  path: StandardIssue['path'] = [],
  { value, itemKeys }: Coerced,
): (string | number)[] {
  return Array.from(path, (step) => {
    const key = String(isContainer(step) ? step.key : step);
    const inputKey = itemKeys.get(value)?.[+key] ?? key;
    value = isContainer(value) && own(value, key);
    return stepOf(inputKey);
  });
}

/**
 * The types that issues expect of the texts that were left as they are, by name, if there are any. A
 * step that is to preprocess a text may pass it on, and count on its being converted.
 */
export function typeHintsIn(
  issues: readonly StandardIssue[],
  coerced: Coerced,
): Map<string, string> | undefined {
  let hints: Map<string, string> | undefined;
  for (const { expected, path } of coerced.left.size ? issues : []) {
    const name = inputPathOf(path, coerced).reduce(childName, '');
    const left = coerced.left.get(name);
    const wanted =
      left === 'untyped' ? /\b(date|bigint)\b/ : /^(date|bigint|number|int|boolean|array)$/;
    const [type] = (left && wanted.exec(String(expected).toLowerCase())) ?? [];
    if (type) (hints ??= new Map()).set(name, type);
  }
  return hints;
}
