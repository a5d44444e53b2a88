// Giving what a form sent the types that a schema wants. What does not fit is left for it to refuse.
import { checkStep, joinName } from '../data/names.ts';
import { put } from '../data/put.ts';
import { isBlank, own } from '../data/values.ts';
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
  /** Some text is in a place whose type the JSON Schema does not say. */
  hasUntypedText: boolean;
}

/** The name of a key inside a parent, in brackets. */
export const childName = (parent: string, key: unknown): string =>
  parent ? joinName(parent, key as string) : `${key as string}`;

/** Coerces what a container has under a key. What the schema says nothing of stays as it is. */
type CoerceAt = (key: string, member: Member | undefined) => unknown;

const UNTYPED: Member = { variants: [{}] };

/** `hints` has the types of some untyped texts, by their names. */
export function coerce(
  { data, sentKeys }: Input,
  { root, variantsOf, duplicates, maxDepth }: CoerceSettings,
  hints?: Map<string, string>,
): Coerced {
  const itemKeys: Coerced['itemKeys'] = new Map();
  let hasUntypedText = false;

  /** A list's keys in the order of its rows. Names that go column by column have no such order. */
  function rowKeys(list: object): string[] {
    const sent = sentKeys?.get(list) ?? [];
    const ordered = new Set(sent).size === sent.length ? sent : [];
    return [...new Set([...ordered, ...Object.keys(list)])];
  }

  function coerceMember(sent: unknown, member: Member, name: string, depth: number): unknown {
    const isUntypedText = typeof sent === 'string' && member.variants.some((each) => !each.type);
    const type = isUntypedText && hints?.get(name);
    hasUntypedText ||= isUntypedText;
    const value = coerceValue(sent, type ? { variants: [{ type }] } : member, duplicates);
    const variant = chooseVariant(value, member.variants, variantsOf);
    if (!variant) return value;

    const container = value as object;
    const coerceAt: CoerceAt = (key, inner) => {
      const innerName = childName(name, key);
      const item = own(container, key);
      checkStep(innerName, key, depth, maxDepth);
      // A required `null` is JSON's own, but in an array it is a position with nothing to send.
      const isKept = !inner || (item === null && !inner.isOptional && !Array.isArray(container));
      return isKept ? item : coerceMember(item, inner, innerName, depth + 1);
    };
    return (variant.type === 'array' ? coerceList : coerceObject)(container, variant, coerceAt);
  }

  function coerceObject(sent: object, variant: Variant, coerceAt: CoerceAt): object {
    const object = {};
    for (const key of keysFor(sent, variant)) {
      // A record has no key for an array's position that sent nothing.
      if (Array.isArray(sent) && sent[+key] === null && !own(variant.properties!, key)) continue;
      const item = coerceAt(key, memberOf(variant, key, variantsOf));
      if (item !== undefined) put(object, key, item);
    }
    return object;
  }

  /** A tuple's positions stay where they are. The items after them close up, without blanks. */
  function coerceList(sent: object, variant: Variant, coerceAt: CoerceAt): unknown[] {
    const positions = Object.keys(positionsOf(variant));
    const rest = memberOf(variant, `${positions.length}`, variantsOf) ?? UNTYPED;
    const isItem = (item: unknown): boolean => !isBlank(item) || coerceValue(item, rest) === null;
    const keys = positions.concat(
      rowKeys(sent).filter((key) => !positions.includes(key) && isItem(own(sent, key))),
    );
    const list = keys.map((key, at) => coerceAt(key, memberOf(variant, `${at}`, variantsOf)));
    while (list.length > variant.minItems! && list[list.length - 1] === undefined) list.pop();
    itemKeys.set(list, keys);
    return list;
  }

  const value = coerceMember(data, { variants: variantsOf(root) }, '', 1);
  return { value, itemKeys, hasUntypedText };
}
