// What a JSON Schema allows at one place, with its references and unions worked out.
import { mistake } from '../data/arguments.ts';
import { listOf, own } from '../data/values.ts';
import type { JsonSchema } from './keywords.ts';

/** One kind of value that is allowed: a type, or a constant of it. With no type, it is anything. */
export interface Variant extends JsonSchema {
  type?: string;
}

/** What is wanted at one place in the data. */
export interface Member {
  variants: Variant[];
  isOptional?: boolean;
}

export type VariantsOf = (schema: JsonSchema) => Variant[];

const both = (a?: JsonSchema, b?: JsonSchema): JsonSchema =>
  a && b ? { allOf: [a, b] } : (a ?? b)!;

/** The variants that are in both lists. */
function intersect(left: Variant[], right: Variant[]): Variant[] {
  return left.flatMap((a) =>
    right
      .filter((b) => !a.type || !b.type || a.type === b.type)
      .map((b) => ({
        ...a,
        ...b,
        ...(a.items &&
          b.items &&
          !Array.isArray(a.items) && { items: both(a.items, b.items as JsonSchema) }),
        properties: Object.fromEntries(
          Object.keys({ ...a.properties, ...b.properties }).map((key) => [
            key,
            both(
              ...[a, b].map(
                ({ properties = {} }) => own(properties, key) as JsonSchema | undefined,
              ),
            ),
          ]),
        ),
        required: new Set([...(a.required ?? []), ...(b.required ?? [])]),
      })),
  );
}

function resolve(root: JsonSchema, reference: string): JsonSchema {
  const [base, ...steps] = reference.split('/');
  let found: unknown = base === '#' && root;
  for (const step of steps) {
    found &&= own(found, decodeURIComponent(step).replace(/~1/g, '/').replace(/~0/g, '~'));
  }
  if (!found) throw mistake('a $ref to a part of the same JSON Schema', reference);
  return found;
}

/** Makes the function that gives the variants of each part of `root`, and remembers them. */
export function variantsIn(root: JsonSchema): VariantsOf {
  const known = new Map<JsonSchema, Variant[]>();

  return function variantsOf(schema): Variant[] {
    let variants = known.get(schema);
    if (variants) return variants;
    const { $ref, anyOf, oneOf, allOf = [], not, type: given, ...keywords } = schema;
    // The parts of an `allOf` often leave their type out.
    const type = given ?? (schema.properties ? 'object' : schema.items && 'array');
    const parts = $ref ? [resolve(root, $ref), ...allOf] : allOf;
    // A union that has itself as a member gains nothing by that.
    known.set(schema, []);
    const constants = schema.const === undefined ? schema.enum : [schema.const];
    const types =
      constants?.map((value) => ({ type: value === null ? 'null' : typeof value, const: value })) ??
      (listOf(type) as string[]).map((each) => ({ type: each === 'integer' ? 'number' : each }));
    variants = [types, (anyOf ?? oneOf ?? []).flatMap(variantsOf), ...parts.map(variantsOf)]
      .filter((part) => part.length)
      .reduce(intersect, [keywords])
      .filter((each: Variant) => each.type !== 'null' || not?.type !== 'null');
    known.set(schema, variants);
    return variants;
  };
}

export const isConstant = (variant: Variant): boolean => variant.const !== undefined;

/** Whether a variant is text that cannot be blank. */
export const refusesBlank = ({ type, minLength, pattern, format }: Variant): boolean =>
  type === 'string' &&
  (minLength! > 0 || (pattern ? !''.match(pattern) : !!format && format !== 'binary'));

/** The schemas of a tuple's positions. A plain list has none. */
export function positionsOf({ prefixItems, items }: Variant): JsonSchema[] {
  return Array.isArray(items) ? items : (prefixItems ?? []);
}

/** The schema of what an object has under a key, or a list at a position. */
function schemaAt(variant: Variant, key: string): JsonSchema | undefined {
  const { type, items, properties = {}, patternProperties = {} } = variant;
  if (type === 'array') {
    return positionsOf(variant)[+key] ?? (Array.isArray(items) ? variant.additionalItems : items);
  }
  return (
    (own(properties, key) as JsonSchema | undefined) ??
    Object.entries(patternProperties).find(([pattern]) => key.match(pattern))?.[1] ??
    variant.additionalProperties
  );
}

/** The member of an object or a list at a key, or `undefined` if the schema says nothing of it. */
export function memberOf(
  variant: Variant,
  key: string,
  variantsOf: VariantsOf,
): Member | undefined {
  const schema = schemaAt(variant, key);
  const isOptional =
    variant.type === 'array'
      ? key in positionsOf(variant) && +key >= variant.minItems!
      : !!own(variant.properties!, key) && !(variant.required as Set<string>).has(key);
  return schema ? { variants: variantsOf(schema), isOptional } : undefined;
}

/** The keys that an object has, and those that its variant names. */
export function keysFor(data: object, { properties, required }: Variant): string[] {
  return [...new Set([...Object.keys(data), ...Object.keys(properties!), ...required!])];
}
