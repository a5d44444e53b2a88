// Values that must not change their meaning between a form and its schema.
import { toStandardJsonSchema } from '@valibot/to-json-schema';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { toObject } from '../../src/index.ts';
import { formSchema } from '../../src/schema/index.ts';
import { LIBRARIES } from './libraries.js';

const file = new File(['x'], 'x.txt');
const noFile = new File([], '');
const issueAt = (...path) => ({ issues: [path] });
const german = (text) => Number(text.replace(/\./g, '').replace(',', '.'));

/** The value of `a`, or the paths of the issues. */
async function outcomeOf(schema, input) {
  const { value, issues } = await schema.parse(input);
  return issues ? { issues: issues.map(({ path }) => path) } : value.a;
}

// What the field `a` wants, what was sent, what it gets, and the options.
const CASES = [
  [(s) => s.list(s.boolean), 'a[2]=on', [false, false, true]],
  [(s) => s.list(s.boolean), 'a[3]=on&a[1]=on&a[0]=', [false, true, false, true]],
  [(s) => s.list(s.boolean), { a: [null, 'on', null] }, [false, true, false]],
  [(s) => s.list(s.boolean), 'a[]=&a[]=on', [true]],
  [(s) => s.list(s.boolean), 'a[10001]=on', { issues: [[]] }],
  [(s) => s.list(s.text), 'a[]=&a[]=x', ['x']],
  [(s) => s.list(s.text), 'a[]=&a[]=x', ['', 'x'], { positional: ['a'] }],
  [(s) => s.list(s.text), 'a[2]=x', ['', '', 'x'], { positional: ['a[]'] }],
  [(s) => s.list(s.nullable(s.number)), 'a[2]=5&a[0]=', [null, null, 5], { positional: ['a'] }],
  [(s) => s.list(s.number), 'a[]=&a[]=5', issueAt('a', 0), { positional: ['a'] }],
  [
    (s) => s.list(s.object({ n: s.list(s.text) })),
    'a[7][n][]=&a[7][n][]=x',
    [{ n: ['', 'x'] }],
    { positional: ['a[][n]'] },
  ],
  [(s) => s.list(s.filled), 'a[0]=x&a[4]=&a[9]=y', issueAt('a', 4)],
  [(s) => s.list(s.filled), { a: ['x', '', 'y'] }, issueAt('a', 1)],
  [(s) => s.list(s.filled), 'a[]=&a[]=x', ['x']],
  [
    (s) => s.file,
    [
      ['a', ''],
      ['a', file],
    ],
    file,
  ],
  [
    (s) => s.optional(s.file),
    [
      ['a', ''],
      ['a', noFile],
    ],
    undefined,
  ],
  [(s) => s.byKeys(['x', 'y'], s.boolean), 'a[y]=on', { x: false, y: true }],
  [(s) => s.byKeys(['x', 'y'], s.boolean), '', { x: false, y: false }],
  [(s) => s.optional(s.number), 'a=', undefined],
  [(s) => s.union(s.email, s.number), 'a=12', 12],
  [(s) => s.union(s.email, s.number), 'a=ada@example.org', 'ada@example.org'],
  [
    (s) => s.list(s.object({ n: s.number })),
    'a[7][n]=1.234,5',
    [{ n: 1234.5 }],
    { convert: { 'a[][n]': german } },
  ],
  [(s) => s.object({ n: s.number }), 'a={"n":1}', { n: 1 }, { convert: { a: JSON.parse } }],
  [(s) => s.object({ n: s.number }), 'a={', issueAt('a'), { convert: { a: JSON.parse } }],
  [(s) => s.list(s.text), 'a=x,y', ['x', 'y'], { convert: { a: (text) => text.split(',') } }],
  [(s) => s.list(s.number), 'a[]=1,5&a[]=2', [1.5, 2], { convert: { 'a[]': german } }],
  [(s) => s.list(s.number), 'a[]=1.234&a[]=2', [1234, 2], { convert: { a: german } }],
  [(s) => s.list(s.text), { a: ['x', 'y'] }, ['x', 'y'], { convert: { a: JSON.parse } }],
  [
    (s) => s.tuple(s.number, s.number),
    'a[0]=1.5&a[1]=1.234',
    [1.5, 1234],
    { convert: { 'a[1]': german } },
  ],
  [(s) => s.boolean, 'a=N&a=Y', true, { convert: { a: (text) => text === 'Y' } }],
  [(s) => s.number, 'a=&a=1.234', 1234, { convert: { a: german } }],
  [(s) => s.list(s.text), 'a=', [''], { positional: ['a'] }],
  [
    (s) => s.list(s.list(s.boolean)),
    'a[1][2]=on',
    [[], [false, false, true]],
    { positional: ['a'] },
  ],
  [(s) => s.optional(s.number), 'a=', undefined, { convert: { a: german } }],
  ...[
    ['2030-07-01T10:30', '2030-07-01T14:30Z'],
    ['2030-01-15', '2030-01-15T05:00Z'],
    ['2030-01-15T10:30Z', '2030-01-15T10:30Z'],
    // The clock skips the first of these, and shows the second twice.
    ['2030-03-10T02:30', '2030-03-10T07:30Z'],
    ['2030-11-03T01:30', '2030-11-03T05:30Z'],
  ].map(([text, instant]) => [
    (s) => s.date,
    `a=${text}`,
    new Date(instant),
    { timeZone: 'America/New_York' },
  ]),
  [(s) => s.date, 'a=2030-07-01T10:30', new Date(2030, 6, 1, 10, 30), { timeZone: 'local' }],
];

describe.each(Object.entries(LIBRARIES))('%s', (_, s) => {
  test.each(CASES)('%s for %j', async (wanted, sent, expected, options) => {
    expect(await outcomeOf(formSchema(s.root(s.object({ a: wanted(s) })), options), sent)).toEqual(
      expected,
    );
  });
});

test.each([
  [z.preprocess(german, z.number()), 'a=1.250', 1250],
  [z.preprocess(german, z.number().max(1000)), 'a=1.250', issueAt('a')],
  [z.preprocess(german, z.number()).optional(), 'a=', undefined],
  [z.preprocess((text) => text === 'on', z.boolean()), 'a=on', true],
  [z.preprocess((text) => text === 'on', z.boolean()), '', false],
  [z.preprocess((text) => text === '1', z.boolean()), 'a=0&a=1', true],
  [z.preprocess(german, z.number()), 'a=&a=1.250', 1250],
  [z.preprocess((text) => text.split(','), z.array(z.string())), 'a=x,y', ['x', 'y']],
  // A step that passes the text on still has it converted.
  [z.preprocess((value) => value || undefined, z.int()), 'a=12', 12],
  [z.preprocess((value) => value, z.object({ n: z.number() })), 'a[n]=1', { n: 1 }],
  [z.stringbool(), '', false],
  [z.stringbool(), 'a=0&a=1', true],
  [z.stringbool({ truthy: ['ja'], falsy: ['nein'] }).default(true), '', false],
  [z.stringbool().optional(), '', undefined],
  [z.number().transform(String).default('3'), 'a=04', '4'],
  [z.boolean().transform(String).default('x'), '', 'false'],
])('zod case %#', async (a, sent, expected) => {
  expect(await outcomeOf(formSchema(z.object({ a })), sent)).toEqual(expected);
});

test.each([
  [v.nonOptional(v.optional(v.number())), 'a=1', 1],
  [v.nonNullable(v.nullable(v.boolean())), '', false],
  [v.required(v.object({ n: v.optional(v.number()) })), 'a[n]=1', { n: 1 }],
  [
    v.nonOptional(v.optional(v.array(v.required(v.object({ on: v.optional(v.date()) }))))),
    'a[0][on]=2030-01-15',
    [{ on: new Date('2030-01-15') }],
  ],
])('valibot case %#', async (a, sent, expected) => {
  expect(await outcomeOf(formSchema(toStandardJsonSchema(v.object({ a }))), sent)).toEqual(
    expected,
  );
});

test('the parts of an allOf are one schema', async () => {
  const anything = { '~standard': { validate: (value) => ({ value }) } };
  const allOf = [
    { properties: { n: { type: 'number' }, list: { items: { type: 'integer' } } } },
    {
      properties: {
        n: { minimum: 1 },
        list: { items: { minimum: 1 } },
        on: { allOf: [{ type: 'boolean' }] },
      },
      required: ['on'],
    },
  ];
  const { value } = await formSchema(anything, { jsonSchema: { allOf } }).parse('n=2&list[]=3');
  expect(value).toEqual({ n: 2, list: [3], on: false });
});

test("a converter's error is the one issue of its field, beside the schema's others", async () => {
  const convert = {
    'lines[][price]': () => {
      throw new Error('Write it as 1.234,5');
    },
  };
  const schema = formSchema(
    z.object({ title: z.string('Missing'), lines: z.array(z.object({ price: z.number() })) }),
    { convert },
  );
  expect((await schema.parse('lines[4][price]=x')).issues).toEqual([
    { message: 'Write it as 1.234,5', path: ['lines', 4, 'price'] },
    { message: 'Missing', path: ['title'] },
  ]);
});

test.each([
  [
    { convert: { prise: Number } },
    'convert to name a field of the schema, but received the string "prise"',
  ],
  [{ convert: { 'sizes[0]': Number } }, 'convert to name a field'],
  [{ convert: { price: 1 } }, 'a function for "price"'],
  [{ positional: ['price'] }, 'positional to name a list'],
  [{ positional: 'price' }, 'a list of names'],
  [{ timeZone: 'Mars/Olympus' }, 'timeZone to be'],
  [{ maxValues: -1 }, 'maxValues to be'],
])('%j is refused', (options, message) => {
  expect(() =>
    formSchema(z.object({ price: z.number(), sizes: z.array(z.number()) }), options),
  ).toThrow(message);
});

test('maxValues is a limit of every kind of input', async () => {
  const schema = formSchema(z.object({ a: z.array(z.number()) }), { maxValues: 2 });
  const text = 'a[]=1&a[]=2&a[]=3';
  for (const input of [text, new URLSearchParams(text), { 'a[]': toObject(text).a }]) {
    expect((await schema.parse(input)).issues).toEqual([
      { message: expect.stringContaining('more than 2 values'), path: [] },
    ]);
  }
});
