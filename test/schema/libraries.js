// One vocabulary for the four schema libraries, so that a case is written once.
import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { type } from 'arktype';
import { Effect, Schema } from 'effect';
import * as v from 'valibot';
import { z } from 'zod';

const zod = {
  root: (schema) => schema,
  text: z.string(),
  filled: z.string().min(1),
  email: z.email(),
  byKeys: (keys, schema) => z.record(z.enum(keys), schema),
  number: z.number(),
  bigint: z.bigint(),
  date: z.date(),
  boolean: z.boolean(),
  file: z.file(),
  oneOf: (...values) => z.literal(values),
  optional: (schema) => schema.optional(),
  nullable: (schema) => schema.nullable(),
  withDefault: (schema, value) => schema.default(value),
  list: (schema) => z.array(schema),
  tuple: (...schemas) => z.tuple(schemas),
  record: (schema) => z.record(z.string(), schema),
  object: (shape) => z.object(shape),
  union: (...schemas) => z.union(schemas),
  tagged: (key, ...schemas) => z.discriminatedUnion(key, schemas),
  both: (a, b) => z.intersection(a, b),
  tree() {
    const node = z.object({ n: z.number(), kids: z.array(z.lazy(() => node)) });
    return node;
  },
};

const valibot = {
  root: toStandardJsonSchema,
  text: v.string(),
  filled: v.pipe(v.string(), v.nonEmpty()),
  email: v.pipe(v.string(), v.email()),
  byKeys: (keys, schema) => v.object(v.entriesFromList(keys, schema)),
  number: v.number(),
  bigint: v.bigint(),
  date: v.date(),
  boolean: v.boolean(),
  file: v.file(),
  oneOf: (...values) => (values.length > 1 ? v.picklist(values) : v.literal(values[0])),
  optional: (schema) => v.optional(schema),
  nullable: (schema) => v.nullable(schema),
  withDefault: (schema, value) => v.optional(schema, value),
  list: (schema) => v.array(schema),
  tuple: (...schemas) => v.tuple(schemas),
  record: (schema) => v.record(v.string(), schema),
  object: (shape) => v.object(shape),
  union: (...schemas) => v.union(schemas),
  tagged: (key, ...schemas) => v.variant(key, schemas),
  both: (a, b) => v.intersect([a, b]),
  tree() {
    const node = v.object({ n: v.number(), kids: v.array(v.lazy(() => node)) });
    return node;
  },
};

const arktype = {
  root: (schema) => schema,
  text: type('string'),
  filled: type('string > 0'),
  email: type('string.email'),
  byKeys: (keys, schema) => type.Record(type.enumerated(...keys), schema),
  number: type('number'),
  bigint: type('bigint'),
  date: type('Date'),
  boolean: type('boolean'),
  file: type('File'),
  oneOf: (...values) => type.enumerated(...values),
  optional: (schema) => schema.optional(),
  nullable: (schema) => schema.or('null'),
  withDefault: (schema, value) => schema.default(() => value),
  list: (schema) => schema.array(),
  tuple: (...schemas) => type(schemas),
  record: (schema) => type({ '[string]': schema }),
  object: (shape) => type(shape),
  union: (...schemas) => type.or(...schemas),
  tagged: (_key, ...schemas) => type.or(...schemas),
  both: (a, b) => a.and(b),
  tree: () => type.module({ node: { n: 'number', kids: 'node[]' } }).node,
};

const effect = {
  root: Schema.toStandardSchemaV1,
  text: Schema.String,
  filled: Schema.NonEmptyString,
  email: Schema.String.check(Schema.isPattern(/@/)),
  number: Schema.Number,
  bigint: Schema.BigInt,
  date: Schema.Date,
  boolean: Schema.Boolean,
  file: Schema.File,
  oneOf: (...values) => Schema.Literals(values),
  optional: Schema.optional,
  nullable: Schema.NullOr,
  withDefault: (schema, value) => schema.pipe(Schema.withDecodingDefault(Effect.succeed(value))),
  list: Schema.Array,
  tuple: (...schemas) => Schema.Tuple(schemas),
  record: (schema) => Schema.Record(Schema.String, schema),
  byKeys: (keys, schema) => Schema.Record(Schema.Literals(keys), schema),
  object: Schema.Struct,
  union: (...schemas) => Schema.Union(schemas),
  tagged: (_key, ...schemas) => Schema.Union(schemas),
  both: (a, b) => Schema.Struct({ ...a.fields, ...b.fields }),
  tree() {
    const node = Schema.Struct({
      n: Schema.Number,
      kids: Schema.Array(Schema.suspend(() => node)),
    });
    return node;
  },
};

export const LIBRARIES = { zod, valibot, arktype, effect };
