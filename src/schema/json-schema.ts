// Getting a schema's JSON Schema, with types that it lacks: `date`, `bigint`, and those of files.
import { mistake } from '../data/arguments.ts';
import { isContainer } from '../data/values.ts';
import { effectSchemaOf, type EffectNode } from './effect.ts';
import type { JsonSchema } from './keywords.ts';
import type { StandardJsonSchema } from './standard.ts';

/** What the three libraries tell their hooks about a part of a schema. */
interface Part {
  type?: string;
  code?: string;
  domain?: string;
  unit?: unknown;
  literal?: unknown;
  values?: unknown[];
  options?: unknown[];
  wrapped?: unknown;
  in?: { def?: Part };
  out?: { def?: Part };
  reverseTransform?: unknown;
}

/** The JSON Schema for a type, or for a constant of it, if it is one that JSON lacks. */
function extraType(type?: string, constant?: unknown): JsonSchema | undefined {
  if (typeof constant === 'bigint') type = 'bigint';
  // `proto` is ArkType's word for an instance of a class.
  return /^(date|bigint|file|blob|proto)$/.test(type!) ? { type } : undefined;
}

interface ZodSchema {
  def?: Part;
  encode?: (value: boolean) => string;
}

/** What zod's JSON Schema does not say of one part. */
function zodExtras(schema: ZodSchema): JsonSchema | undefined {
  const { type, values, in: from, out: to, reverseTransform } = schema.def ?? {};
  const extra = extraType(type, values?.[0]);
  // It has written big integer constants as numbers.
  if (extra) return { ...extra, const: undefined, enum: undefined };
  // It leaves out the default of what is transformed. All that counts is that there is one.
  if (type === 'default') return { default: null };
  if (from?.def?.type === 'transform') return { preprocessed: true };
  const isStringBool =
    reverseTransform && from?.def?.type === 'string' && to?.def?.type === 'boolean';
  if (isStringBool) return { unticked: schema.encode?.(false) ?? 'false' };
}

/**
 * Without these, each library throws on what JSON Schema cannot say. It ignores the others'.
 * valibot converts what it has `wrapped` only as a definition, so each is added to those.
 */
function libraryOptions(wrapped: unknown[]): object {
  return {
    // zod
    unrepresentable: 'any',
    override: ({ zodSchema, jsonSchema }: { zodSchema: ZodSchema; jsonSchema: object }) =>
      void Object.assign(jsonSchema, zodExtras(zodSchema)),
    // valibot
    errorMode: 'ignore',
    ...(wrapped.length && { definitions: { ...wrapped } }),
    overrideSchema({ valibotSchema: part }: { valibotSchema: Part }): JsonSchema | undefined {
      if (!part.type?.startsWith('non_')) {
        return extraType(part.type, part.literal ?? part.options?.[0]);
      }
      if (!wrapped.includes(part.wrapped)) wrapped.push(part.wrapped);
      const not = part.type === 'non_optional' ? undefined : { type: 'null' };
      return { $ref: `#/$defs/${wrapped.indexOf(part.wrapped)}`, not };
    },
    // ArkType
    fallback: (part: Part & { base: object }) =>
      extraType(part.domain ?? part.code, part.unit) ?? part.base,
  };
}

/** Lazy schemas may make new wrappers each time that they are converted. */
const MAX_PASSES = 32;

function converted({ '~standard': standard }: StandardJsonSchema): object | undefined {
  const wrapped: unknown[] = [];
  for (let pass = 1, count = 0; ; pass++, count = wrapped.length) {
    const options = { target: 'draft-2020-12', libraryOptions: libraryOptions(wrapped) };
    const found = standard?.jsonSchema?.input(options);
    if (wrapped.length === count) return found;
    if (pass < MAX_PASSES) continue;
    const $defs = { ...wrapped.map(() => ({})), ...(found as { $defs?: object }).$defs };
    return { ...found, $defs };
  }
}

/** The JSON Schema of a schema's input. `given` is a JSON Schema, or has a standard one. */
export function jsonSchemaOf(schema: object, given?: object): JsonSchema {
  const source = (given ?? schema) as StandardJsonSchema & { ast?: EffectNode };
  const isEffect = source['~standard']?.vendor === 'effect' && source.ast;
  const fromAst = isEffect && effectSchemaOf(source.ast!);
  // An earlier version of Effect has other nodes.
  const found = fromAst && (fromAst.type ?? fromAst.anyOf) ? fromAst : (converted(source) ?? given);
  if (isContainer(found)) return found;
  throw mistake(
    'a Standard JSON Schema (for valibot, call toStandardJsonSchema) or the jsonSchema option',
    given,
  );
}
