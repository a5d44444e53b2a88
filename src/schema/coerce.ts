// Giving what a form sent the types that a schema wants. What does not fit is left for it to refuse.
import { checkStep, joinName } from '../data/names.ts';
import { put } from '../data/put.ts';
import { isBlank, own, tagOf } from '../data/values.ts';
import { chooseVariant } from './choose-variant.ts';
import { coerceValue, type Duplicates } from './coerce-value.ts';
import type { JsonSchema } from './json-schema.ts';
import type { Input } from './read-input.ts';
import {
  keysFor,
  memberOf,
  positionsOf,
  type Member,
  type Variant,
  type VariantsOf,
} from './variants.ts';

export interface CoerceSettings {
  root: JsonSchema;
  variantsOf: VariantsOf;
  duplicates: Duplicates;
  maxDepth: number | undefined;
}

export interface Coerced {
  value: unknown;
  /** For each list in the value, the keys that its items had in the input. */
  itemKeys: Map<unknown, string[]>;
  /** The names, by {@link childName}, of texts whose type the JSON Schema does not say. */
  untyped: Set<string>;
}

/** The name of a key inside a parent, in brackets. */
export const childName = (parent: string, key: unknown): string =>
  parent ? joinName(parent, key as string) : `${key as string}`;

const UNTYPED: Member = { variants: [{}] };

/** `hints` has the types of some untyped texts, by their names. */
export function coerce(
  { data, sentKeys }: Input,
  { root, variantsOf, duplicates, maxDepth }: CoerceSettings,
  hints?: Map<string, string>,
): Coerced {
  const itemKeys: Coerced['itemKeys'] = new Map();
  const untyped = new Set<string>();

  /** A list's keys in the order of its rows. Names that go column by column have no such order. */
  function rowKeys(list: object): string[] {
    const sent = sentKeys?.get(list) ?? [];
    const ordered = new Set(sent).size === sent.length ? sent : [];
    return [...new Set([...ordered, ...Object.keys(list)])];
  }

  function coerceMember(sent: unknown, member: Member, name: string, depth: number): unknown {
    const type = hints?.get(name);
    const value = coerceValue(sent, type ? { variants: [{ type }] } : member, duplicates);
    if (typeof value === 'string' && member.variants.some((each) => !each.type)) untyped.add(name);
    const isArray = Array.isArray(value);
    if (!isArray && tagOf(value) !== 'Object') return value;
    const container = value as object;

    // Names do not tell a list with gaps from an object, nor an object with the key 0 from a list.
    const lists = member.variants.filter((each) => each.type === 'array');
    const objects = member.variants.filter(
      (each) => each.type === 'object' && (!isArray || memberOf(each, '0', variantsOf)),
    );
    const candidates = (isArray && lists[0]) || !objects[0] ? lists : objects;
    if (!candidates[0]) return value;
    const variant = chooseVariant(candidates, container, variantsOf);

    function coerceAt(key: string, inner: Member | undefined): unknown {
      const innerName = childName(name, key);
      const item = own(container, key);
      checkStep(innerName, key, depth, maxDepth);
      // In an array, `null` is a position with nothing to send.
      const isTyped = !inner || (item === null && !isArray && !inner.isOptional);
      return isTyped ? item : coerceMember(item, inner, innerName, depth + 1);
    }

    if (candidates === objects) {
      const object = {};
      for (const key of keysFor(container, variant)) {
        const item = coerceAt(key, memberOf(variant, key, variantsOf));
        if (item !== undefined) put(object, key, item);
      }
      return object;
    }

    const positions = Object.keys(positionsOf(variant));
    const rest = memberOf(variant, `${positions.length}`, variantsOf) ?? UNTYPED;
    const isItem = (key: string): boolean => {
      const item = own(container, key);
      return (
        !positions.includes(key) &&
        (!isBlank(item) || (item !== undefined && coerceValue(item, rest) === null))
      );
    };
    const keys = [...positions, ...rowKeys(container).filter(isItem)];
    const list = keys.map((key, at) => coerceAt(key, memberOf(variant, `${at}`, variantsOf)));
    while (list.length > variant.minItems! && list[list.length - 1] === undefined) list.pop();
    itemKeys.set(list, keys);
    return list;
  }

  return { value: coerceMember(data, { variants: variantsOf(root) }, '', 1), itemKeys, untyped };
}
