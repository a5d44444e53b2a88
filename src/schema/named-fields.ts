// The options that name fields: `convert` and `positional`.
import { checkList, mistake } from '../data/arguments.ts';
import type { NameParser } from '../data/names.ts';
import { memberOf, positionsOf, type Variant, type VariantsOf } from './variants.ts';

/** Reads one field's text. What it throws is an issue at that field. */
export type Converter = (text: string) => unknown;

/** A field's place in any row: its keys, each after a NUL, and none for an item of a list. */
export type Shape = string;

export const shapeIn = (parent: Shape, key: string): Shape => `${parent}\0${key}`;

export interface NamedFields {
  converters: Map<Shape, Converter>;
  positional: Set<Shape>;
}

/** @throws `TypeError` for a name that the schema does not have, as it would do nothing. */
export function namedFields(
  {
    convert = {},
    positional = [],
  }: { convert?: Record<string, Converter>; positional?: readonly string[] },
  parse: NameParser,
  root: Variant[],
  variantsOf: VariantsOf,
): NamedFields {
  checkList('positional', positional, "a list of names, such as ['note']");

  function shapeOf(name: string, option: string, type?: string): Shape {
    let [shape, variants] = ['', root];
    for (const step of parse(name)) {
      // An index names a position of a tuple, and `[]` every item of a list.
      const inside = (each: Variant): Variant[] => {
        const positions = positionsOf(each);
        const isThere =
          each.type === 'array' ? !step || step in positions : each.type === 'object' && !!step;
        return isThere
          ? (memberOf(each, step || `${positions.length}`, variantsOf)?.variants ?? [])
          : [];
      };
      shape = shapeIn(shape, step);
      variants = variants.flatMap(inside);
    }
    if (variants.some((each) => !type || each.type === type)) return shape;
    throw mistake(`${option} to name ${type ? 'a list' : 'a field'} of the schema`, name);
  }

  return {
    converters: new Map(
      Object.entries(convert).map(([name, converter]) => {
        if (typeof converter !== 'function') {
          throw mistake(`convert to have a function for "${name}"`, converter);
        }
        return [shapeOf(name, 'convert'), converter];
      }),
    ),
    positional: new Set(
      positional.map((name) => shapeOf(name.replace(/\[]$/, ''), 'positional', 'array')),
    ),
  };
}
