// Compiled by types.node.test.js. A line under `@ts-expect-error` must fail to compile.
import { sValidator } from '@hono/standard-validator';
import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { type } from 'arktype';
import { Hono } from 'hono';
import * as v from 'valibot';
import { z } from 'zod';
import { formSchema, type FieldName, type FormIssue } from '../../src/schema/index.ts';
import { handleSubmit, showErrors } from '../../src/submit/index.ts';

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function typeOf<Found>(found: Found): { is<Wanted>(proof: Same<Found, Wanted>): void };
declare const form: HTMLFormElement;

const OfZod = formSchema(z.object({ n: z.string().transform(Number) }));
const OfValibot = formSchema(
  toStandardJsonSchema(v.object({ n: v.pipe(v.string(), v.transform(Number)) })),
);
const OfArkType = formSchema(type({ n: 'string.numeric.parse' }));

handleSubmit(form, (data) => typeOf(data.n).is<number>(true), { schema: OfZod });
handleSubmit(form, (data) => typeOf(data.n).is<number>(true), { schema: OfValibot });
handleSubmit(form, (data) => typeOf(data.n).is<number>(true), { schema: OfArkType });
// @ts-expect-error It is the output, and not the input.
handleSubmit(form, (data) => typeOf(data.n).is<string>(true), { schema: OfZod });

const { value, issues } = await OfZod.parse(new FormData());
if (issues) showErrors(form, issues satisfies FormIssue[]);
else typeOf(value).is<{ n: number }>(true);

new Hono().post('/', sValidator('form', OfZod), (c) => {
  typeOf(c.req.valid('form')).is<{ n: number }>(true);
  return c.body(null);
});

// @ts-expect-error It is no schema.
formSchema({ n: z.number() });
// @ts-expect-error There is no such notation.
formSchema(z.object({}), { notation: 'dots' });

interface Order {
  at: Date;
  photo?: File | null;
  tags: string[];
  pair: [string, { x: number }];
  stock: Record<string, { n: number }>;
  extra: unknown;
  anything: unknown[];
  lines?: { qty: number; parts: { maker: { address: { zip: string } } }[] }[];
  pay: { kind: 'card'; last4: string } | { kind: 'bank'; iban: string };
}

[
  'at',
  'photo',
  'tags',
  'tags[]',
  'tags[3]',
  'pair[1][x]',
  'stock[any][n]',
  'extra[a][b]',
  'anything[0][b]',
  'lines',
  'lines[0][qty]',
  'lines[][qty]',
  `lines[${Date.now()}][qty]` as const,
  'lines[0][parts][1][maker][address][zip]',
  'pay[iban]',
] satisfies FieldName<Order>[];
['lines[0][qty]', 'lines[0].qty', 'lines.0.qty', 'tags[]'] satisfies FieldName<Order, 'dot'>[];
'kind' satisfies FieldName<Order['pay']>;
'iban' satisfies FieldName<Order['pay']>;

// @ts-expect-error Misspelt.
'lines[0][qyt]' satisfies FieldName<Order>;
// @ts-expect-error Misspelt.
'lines[0][qyt]' satisfies FieldName<Order, 'dot'>;
// @ts-expect-error Misspelt.
'lines[0].qyt' satisfies FieldName<Order, 'dot'>;
// @ts-expect-error Misspelt.
'lines.0.qyt' satisfies FieldName<Order, 'dot'>;
// @ts-expect-error Misspelt, far down.
'lines[0][parts][1][maker][address][zpi]' satisfies FieldName<Order>;
// @ts-expect-error Dots do not nest by default.
'lines.0.qty' satisfies FieldName<Order>;
// @ts-expect-error The row is missing.
'lines[qty]' satisfies FieldName<Order>;
// @ts-expect-error The tuple is shorter.
'pair[2]' satisfies FieldName<Order>;
// @ts-expect-error A file is one value.
'photo[name]' satisfies FieldName<Order>;
// @ts-expect-error A list's own properties are no fields.
'tags[length]' satisfies FieldName<Order>;
