import { checkStep } from '../../data/names.ts';

/**
 * Flattens data for controls with these keys. A list is one value, under its key with `[]`. Its
 * items are visited only where a control asks for one by index, as they may be large or cyclic.
 */
export function valuesByKey(
  data: object | null | undefined,
  keys: string[],
  join: (parent: string, child: string) => string,
): Map<string, unknown> {
  const values = new Map<string, unknown>();

  function visit(value: unknown, name: string, depth: number, wanted: string[]): void {
    if (typeof value !== 'object' || !value) return void values.set(name, value);
    checkStep(name, '', depth);
    if (Array.isArray(value) && depth) {
      values.set(`${name}[]`, value);
      const inside = wanted.filter((key) => key.startsWith(name) && key !== `${name}[]`);
      for (let at = 0; inside.length && at < value.length; at++) {
        const itemName = join(name, `${at}`);
        const inItem = inside.filter((key) => key.startsWith(itemName));
        if (inItem.length) visit(value[at], itemName, depth + 1, inItem);
      }
    } else {
      for (const [key, child] of Object.entries(value)) {
        visit(child, name ? join(name, key) : key, depth + 1, wanted);
      }
    }
  }

  visit(Object(data), '', 0, keys);
  return values;
}
