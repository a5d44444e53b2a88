// One vocabulary for the three schema libraries, so that a case is written once.
import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { type } from 'arktype';
import * as v from 'valibot';
import { z } from 'zod';

const zod = {
  root: (schema) => schema,
  text: z.string(),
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

export const LIBRARIES = { zod, valibot, arktype };
