// Getting a schema's JSON Schema, with types that it lacks: `date`, `bigint`, and those of files.
import { mistake } from '../data/arguments.ts';
import { isContainer } from '../data/values.ts';
import type { StandardJsonSchema } from './standard.ts';

/** The keywords that say what type a value has. */
export interface JsonSchema {
  type?: string | string[];
  const?: unknown;
  enum?: unknown[];
  default?: unknown;
  format?: string;
  $ref?: string;
  anyOf?: JsonSchema[];
  oneOf?: JsonSchema[];
  allOf?: JsonSchema[];
  properties?: Record<string, JsonSchema>;
  patternProperties?: Record<string, JsonSchema>;
  additionalProperties?: JsonSchema;
  required?: Iterable<string>;
  prefixItems?: JsonSchema[];
  /** An array is a tuple in draft 7. */
  items?: JsonSchema | JsonSchema[];
  additionalItems?: JsonSchema;
  minItems?: number;
}

/** What the three libraries tell their hooks about a part of a schema. */
interface Part {
  type?: string;
  code?: string;
  domain?: string;
  unit?: unknown;
  literal?: unknown;
  values?: unknown[];
  options?: unknown[];
}

/** The JSON Schema for a type, or for a constant of it, if it is one that JSON lacks. */
function extraType(type?: string, constant?: unknown): JsonSchema | undefined {
  if (typeof constant === 'bigint') type = 'bigint';
  // `proto` is ArkType's word for an instance of a class.
  return /^(date|bigint|file|blob|proto)$/.test(type!) ? { type } : undefined;
}

/** Without these, each library throws on what JSON Schema cannot say. It ignores the others'. */
const libraryOptions = {
  // zod
  unrepresentable: 'any',
  override({ zodSchema: { def }, jsonSchema }: { zodSchema: { def?: Part }; jsonSchema: object }) {
    const extra = extraType(def?.type, def?.values?.[0]);
    // It has written big integer constants as numbers.
    if (extra) Object.assign(jsonSchema, extra, { const: undefined, enum: undefined });
  },
  // valibot
  errorMode: 'ignore',
  overrideSchema: ({ valibotSchema: part }: { valibotSchema: Part }) =>
    extraType(part.type, part.literal ?? part.options?.[0]),
  // ArkType
  fallback: (part: Part & { base: object }) =>
    extraType(part.domain ?? part.code, part.unit) ?? part.base,
};

/** The JSON Schema of a schema's input. `given` is a JSON Schema, or has a standard one. */
export function jsonSchemaOf(schema: object, given?: object): JsonSchema {
  const converter = ((given ?? schema) as StandardJsonSchema)['~standard']?.jsonSchema;
  const found = converter?.input({ target: 'draft-2020-12', libraryOptions }) ?? given;
  if (isContainer(found)) return found;
  throw mistake(
    'a Standard JSON Schema (for valibot, call toStandardJsonSchema) or the jsonSchema option',
    given,
  );
}
