// Giving what a form sent the types that a schema wants. What does not fit is left for it to refuse.
import { checkStep, isIndex, joinName } from '../data/names.ts';
import { put } from '../data/put.ts';
import { isBlank, own } from '../data/values.ts';
import { FormwireError, quoted } from '../errors.ts';
import { chooseVariant } from './choose-variant.ts';
import { coerceValue, fromRepeated, type ValueSettings } from './coerce-value.ts';
import { shapeIn, type Converter, type NamedFields, type Shape } from './named-fields.ts';
import type { Input } from './read-input.ts';
import {
  isConstant,
  keysFor,
  memberOf,
  positionsOf,
  refusesBlank,
  type Member,
  type Variant,
  type VariantsOf,
} from './variants.ts';

/** A few bytes of a name can ask for any number of them. */
const MAX_GAPS = 10_000;

export interface CoerceSettings extends ValueSettings, NamedFields {
  root: Variant[];
  variantsOf: VariantsOf;
  maxDepth: number | undefined;
}

/** Why some text has been left as it is: its place is `untyped`, or the schema has a step that is to `preprocess` it. */
export type Left = 'untyped' | 'preprocess';

export interface Coerced {
  value: unknown;
  /** For each list in the value, the keys that its items had in the input. */
  itemKeys: Map<unknown, string[]>;
  /** By their names. */
  left: Map<string, Left>;
  /** What converters have thrown, with the keys of their fields in the input. */
  failures: { message: string; keys: string[] }[];
}

/** The name of a key inside a parent, in brackets. */
export const childName = (parent: string, key: unknown): string =>
  parent ? joinName(parent, key as string) : `${key as string}`;

interface Place {
  name: string;
  shape: Shape;
  keys: string[];
  converter?: Converter | undefined;
}

/** Coerces what a container has under a key, or else `filler`. What the schema says nothing of stays as it is. */
type CoerceAt = (key: string, member: Member | undefined, filler?: string) => unknown;

const UNTYPED: Member = { variants: [{}] };

/** `hints` has the types of some texts that were left as they are, by their names. */
export function coerce(
  { data, sentKeys }: Input,
  settings: CoerceSettings,
  hints?: Map<string, string>,
): Coerced {
  const { root, variantsOf, maxDepth, converters, positional } = settings;
  const coerced: Coerced = { value: undefined, itemKeys: new Map(), left: new Map(), failures: [] };
  let gaps = 0;

  /** A list's keys in the order of its rows. Names that go column by column have no such order. */
  function rowKeys(list: object): string[] {
    const sent = sentKeys?.get(list) ?? [];
    const ordered = new Set(sent).size === sent.length ? sent : [];
    return [...new Set([...ordered, ...Object.keys(list)])];
  }

  function converted(text: string, { converter, keys }: Place): unknown {
    try {
      return converter!(text);
    } catch (error) {
      coerced.failures.push({
        message: (error as Partial<Error> | undefined)?.message ?? String(error),
        keys,
      });
      return text;
    }
  }

  function coerceMember(sent: unknown, member: Member, place: Place): unknown {
    const { name, shape, keys } = place;
    sent = fromRepeated(sent, member.variants, settings.duplicates);
    if (sent === '' && positional.has(shape)) sent = [sent];
    const isText = typeof sent === 'string';
    if (isText && sent && place.converter) return converted(sent as string, place);
    const hint = isText && hints?.get(name);
    if (
      isText &&
      !hint &&
      (sent || !member.isOptional) &&
      member.variants.some((each) => each.preprocessed)
    ) {
      coerced.left.set(name, 'preprocess');
      return sent;
    }
    const isUntyped = isText && member.variants.some((each) => !each.type);
    if (isUntyped) coerced.left.set(name, 'untyped');
    const value = coerceValue(
      sent,
      isUntyped && hint ? { variants: [{ type: hint }] } : member,
      settings,
    );
    const variant = chooseVariant(value, member.variants, variantsOf);
    if (!variant) return value;

    const [container, isList] = [value as object, variant.type === 'array'];
    const coerceAt: CoerceAt = (key, inner, filler) => {
      const item = filler === undefined ? own(container, key) : (own(container, key) ?? filler);
      const isItem = isList && !(key in positionsOf(variant));
      const ownShape = shapeIn(shape, isItem ? '' : key);
      // A list's converter takes the place of the usual rule for its items too, if they come one by one.
      const needsRule = isItem && !inner?.variants.some((each) => each.type === 'string');
      const within = {
        name: childName(name, key),
        shape: ownShape,
        keys: [...keys, key],
        converter: converters.get(ownShape) ?? (needsRule ? place.converter : undefined),
      };
      checkStep(within.name, key, within.keys.length, maxDepth);
      // A required `null` is JSON's own, but in an array it is a position with nothing to send.
      const isKept = !inner || (item === null && !inner.isOptional && !Array.isArray(container));
      return isKept ? item : coerceMember(item, inner, within);
    };
    return isList
      ? coerceList(container, variant, coerceAt, place)
      : coerceObject(container, variant, coerceAt);
  }

  function coerceObject(sent: object, variant: Variant, coerceAt: CoerceAt): object {
    const object = {};
    for (const key of keysFor(sent, variant)) {
      // A record has no key for an array's position that sent nothing.
      const isNamed = own(variant.properties!, key) ?? (variant.required as Set<string>).has(key);
      if (Array.isArray(sent) && sent[+key] === null && !isNamed) continue;
      const item = coerceAt(key, memberOf(variant, key, variantsOf));
      if (item !== undefined) put(object, key, item);
    }
    return object;
  }

  /** Every position up to the last that was sent, unless the list has other keys. */
  function allPositions(
    sent: object,
    { minItems = 0 }: Variant,
    { name }: Place,
  ): string[] | undefined {
    const keys = Object.keys(sent);
    if (!keys.every(isIndex)) return;
    const length = keys.reduce((most, key) => Math.max(most, +key + 1), 0);
    if ((gaps += length - keys.length) > MAX_GAPS) {
      const message = `${quoted(name)} leaves more than ${MAX_GAPS} positions out. Number its items from 0.`;
      throw new FormwireError('too-large', message, { field: name });
    }
    return Array.from({ length: length && Math.max(length, minItems) }, (_, at) => `${at}`);
  }

  /** A tuple's positions stay where they are, and so do those of a positional list. Other items close up, without blanks. */
  function coerceList(sent: object, variant: Variant, coerceAt: CoerceAt, place: Place): unknown[] {
    const positions = Object.keys(positionsOf(variant));
    const rest = memberOf(variant, `${positions.length}`, variantsOf) ?? UNTYPED;
    // Among entries with no indices, a blank may be there only so that the list is sent.
    const hasPlaces = !sentKeys || sentKeys.has(sent);
    const isOfBoxes = rest.variants.every(
      (each) => each.type === 'null' || (each.type === 'boolean' && !isConstant(each)),
    );
    const inPlace =
      (positional.has(place.shape) || (isOfBoxes && hasPlaces && !positions.length)) &&
      allPositions(sent, variant, place);
    const isItem = (item: unknown): boolean =>
      !isBlank(item) ||
      coerceValue(item, rest) === null ||
      (item === '' && hasPlaces && rest.variants.every(refusesBlank));
    const keys =
      inPlace ||
      positions.concat(
        rowKeys(sent).filter((key) => !positions.includes(key) && isItem(own(sent, key))),
      );
    const list = keys.map((key, at) =>
      coerceAt(key, memberOf(variant, `${at}`, variantsOf), inPlace ? '' : undefined),
    );
    while (
      positions.length &&
      list.length > variant.minItems! &&
      list[list.length - 1] === undefined
    ) {
      list.pop();
    }
    coerced.itemKeys.set(list, keys);
    return list;
  }

  coerced.value = coerceMember(data, { variants: root }, { name: '', shape: '', keys: [] });
  return coerced;
}
