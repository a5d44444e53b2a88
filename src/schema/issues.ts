// What a schema's issues say about the input.
import { isIndex } from '../data/names.ts';
import { isContainer, own } from '../data/values.ts';
import { childName, type Coerced } from './coerce.ts';
import type { StandardIssue } from './standard.ts';

/** The path in the input for a path in the coerced value, as plain JSON. */
export function inputPathOf(
  path: StandardIssue['path'] = [],
  { value, itemKeys }: Coerced,
): (string | number)[] {
  return Array.from(path, (step) => {
    const key = String(isContainer(step) ? step.key : step);
    const inputKey = itemKeys.get(value)?.[+key] ?? key;
    value = isContainer(value) && own(value, key);
    // A longer number would lose digits.
    return isIndex(inputKey) && inputKey.length < 16 ? +inputKey : inputKey;
  });
}

/** The types of the fields where a date or a big integer was expected, by name, if there are any. */
export function typeHintsIn(
  issues: readonly StandardIssue[],
  coerced: Coerced,
): Map<string, string> | undefined {
  let hints: Map<string, string> | undefined;
  for (const { expected, path } of issues) {
    const [type] = /\b(date|bigint)\b/.exec(String(expected).toLowerCase()) ?? [];
    const name = inputPathOf(path, coerced).reduce(childName, '');
    if (type) (hints ??= new Map()).set(name, type);
  }
  return hints;
}
