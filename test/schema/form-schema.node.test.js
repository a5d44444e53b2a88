import { toJsonSchema } from '@valibot/to-json-schema';
import { sValidator } from '@hono/standard-validator';
import Ajv from 'ajv';
import { Hono } from 'hono';
import * as v from 'valibot';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { toFormData, toObject } from '../../src/index.ts';
import { readForm } from '../../src/node/index.ts';
import { formSchema } from '../../src/schema/index.ts';
import { LIBRARIES } from './libraries.js';

const order = z.object({
  note: z.string(),
  gift: z.boolean(),
  tags: z.array(z.string()),
  lines: z.array(z.object({ qty: z.number().min(1, 'Few') })),
});
const Order = formSchema(order);
const SENT = 'note=a%0D%0Ab&tags[]=x&lines[7][qty]=1&lines[2][qty]=2';
const VALUE = { note: 'a\nb', gift: false, tags: ['x'], lines: [{ qty: 1 }, { qty: 2 }] };

const post = (body, headers) => new Request('http://localhost/', { method: 'POST', body, headers });
const postJson = (data) => post(JSON.stringify(data), { 'content-type': 'application/json' });
const pathsOf = ({ issues }) => issues.map(({ path }) => path);
const refusal = (pattern) => ({ issues: [{ message: expect.stringMatching(pattern), path: [] }] });

function multipart(text) {
  const formData = new FormData();
  for (const entry of new URLSearchParams(text)) formData.append(...entry);
  return formData;
}

/** A Standard Schema that takes anything, to show what it is given. */
const echo = (jsonSchema) =>
  formSchema({ '~standard': { validate: (value) => ({ value }) } }, { jsonSchema });

describe('what it takes', () => {
  test.each([
    ['text', () => SENT],
    ['a URL', () => new URL(`http://localhost/?${SENT}`)],
    ['URLSearchParams', () => new URLSearchParams(SENT)],
    ['FormData', () => multipart(SENT)],
    ['entries', () => [...new URLSearchParams(SENT)]],
    ['a url-encoded body', () => readForm(post(new URLSearchParams(SENT)))],
    ['a multipart body', () => readForm(post(multipart(SENT)))],
    ['a JSON body', () => readForm(postJson(VALUE))],
    ['values by name', () => Object.fromEntries(new URLSearchParams(SENT))],
    ['an object of text', () => ({ note: 'a\nb', tags: 'x', lines: [{ qty: '1' }, { qty: '2' }] })],
  ])('%s', async (_, input) => {
    expect(await Order.parse(await input())).toStrictEqual({ value: VALUE });
  });

  test('an upload stays the file on disk', async () => {
    const body = await readForm(post(toFormData({ photo: new File(['abc'], 'a.png') })));
    onTestFinished(body.cleanup);
    const { value } = await formSchema(z.object({ photo: z.file().max(3) })).parse(body);
    expect(value.photo).toBe(body.json().photo);
  });

  test('the name options are the schema’s, even if readForm lacks them', async () => {
    const sent = new URLSearchParams('note=&tags[]=x&lines[7].qty=1&lines[2].qty=2');
    const dotted = formSchema(order, { notation: 'dot' });
    for (const options of [{}, { notation: 'dot' }]) {
      const { value } = await dotted.parse(await readForm(post(sent), options));
      expect(value).toEqual({ ...VALUE, note: '' });
    }
    const dashed = formSchema(order, { keySplitter: (name) => name.split('-') });
    expect((await dashed.parse('note=&lines-4-qty=1')).value.lines).toEqual([{ qty: 1 }]);
  });

  test.each([
    ['first', { n: 1, on: true, all: [1, 2] }],
    ['last', { n: 2, on: false, all: [1, 2] }],
  ])('duplicates: %s leaves lists whole', async (duplicates, value) => {
    const schema = z.object({ n: z.number(), on: z.boolean(), all: z.array(z.number()) });
    const sent = 'n=1&n=2&on=true&on=false&all=1&all=2';
    expect(await formSchema(schema, { duplicates }).parse(sent)).toEqual({ value });
  });

  test('rows may have any keys, or none, and a table may go column by column', async () => {
    const Rows = formSchema(z.object({ r: z.array(z.object({ on: z.boolean(), n: z.number() })) }));
    const r = [
      { on: false, n: 1 },
      { on: true, n: 2 },
    ];
    for (const sent of [
      'r[new][n]=1&r[5][n]=2&r[5][on]=on',
      'r[][n]=1&r[][n]=2&r[][on]=on',
      'r[1][on]=on&r[0][n]=1&r[1][n]=2',
    ]) {
      expect(await Rows.parse(sent)).toEqual({ value: { r } });
    }
  });

  test('a position that sends nothing is the same in the page as on the server', async () => {
    const schema = formSchema(
      z.object({
        list: z.array(z.number()),
        record: z.record(z.string(), z.boolean()),
        tuple: z.tuple([z.boolean(), z.number(), z.number().optional()]),
      }),
    );
    const value = { list: [1], record: { 1: true }, tuple: [false, 1] };
    const inPage = { list: [null, '1'], record: [null, '1'], tuple: [null, '1', null] };
    expect(await schema.parse(inPage)).toStrictEqual({ value });
    expect(await schema.parse('list[1]=1&record[1]=1&tuple[1]=1')).toStrictEqual({ value });
  });

  test('a list at the root', async () => {
    const List = formSchema(z.array(z.number()));
    expect(await List.parse('[0]=1&[4]=2')).toEqual({ value: [1, 2] });
    expect(await List.parse([1, '2'])).toEqual({ value: [1, 2] });
    expect(await List.parse('')).toEqual({ value: [] });
  });

  test.each([
    ['note', 5],
    ['note', null],
    ['note', ['a']],
    ['gift', 1],
    ['gift', null],
    ['gift', [false, true]],
    ['tags', null],
    ['tags', 5],
  ])('a typed value is not made to fit: %s: %j', async (key, wrong) => {
    expect(pathsOf(await Order.parse({ ...VALUE, [key]: wrong }))).toEqual([[key]]);
  });

  test('what the schema does not type is untouched, and so is the input', async () => {
    const data = {
      n: '1',
      any: { a: '', b: [null, '1'] },
      all: [null, 1],
      more: '',
      set: new Set(),
    };
    const before = structuredClone(data);
    const schema = z.looseObject({ n: z.number(), any: z.any(), all: z.array(z.any()) });
    expect(await formSchema(schema).parse(data)).toEqual({ value: { ...before, n: 1 } });
    expect(data).toEqual(before);
  });

  test.each(Object.entries(LIBRARIES))('a blank of a typed form is left out: %s', async (_, s) => {
    const schema = s.root(s.object({ n: s.optional(s.number), f: s.optional(s.file) }));
    expect(await formSchema(schema).parse({ n: null, f: null })).toStrictEqual({ value: {} });
  });

  test('a time with no zone is UTC in every zone', async () => {
    vi.stubEnv('TZ', 'Asia/Tokyo');
    onTestFinished(vi.unstubAllEnvs);
    expect(new Date(0).getHours()).toBe(9);
    const { value } = await formSchema(z.object({ at: z.date() })).parse('at=2030-01-15T10:30');
    expect(value.at.toISOString()).toBe('2030-01-15T10:30:00.000Z');
  });
});

describe('issues', () => {
  test.each(Object.entries(LIBRARIES))('are plain JSON, by the keys sent: %s', async (_, s) => {
    const line = s.object({ ids: s.list(s.bigint), to: s.object({ zip: s.text }) });
    const schema = formSchema(s.root(s.object({ lines: s.list(line) })));
    const { issues } = await schema.parse(
      'lines[9][to][zip]=1&lines[9][ids][]=&lines[9][ids][]=secret&lines[99999999999999999999][ids]=1',
    );
    expect(issues).toStrictEqual([
      { message: expect.any(String), path: ['lines', 9, 'ids', 1] },
      { message: expect.any(String), path: ['lines', '99999999999999999999', 'to', 'zip'] },
    ]);
  });

  test('of a union are those of the branch that its discriminator picks', async () => {
    const schema = z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('a'), n: z.string(), m: z.string(), size: z.string() }),
      z.object({ kind: z.literal('b'), n: z.number(), m: z.number(), size: z.enum(['s']) }),
    ]);
    const result = await formSchema(schema).parse('kind=b&n=1&m=x&size=x');
    expect(pathsOf(result)).toEqual([['m'], ['size']]);
  });

  test('inputPath undoes the closing up of lists', () => {
    const input = toObject('tags[]=&tags[]=x&lines[3][qty]=1&lines[8][qty]=2');
    expect(Order.inputPath(input, ['lines', 1, 'qty'])).toEqual(['lines', 8, 'qty']);
    expect(Order.inputPath(input, ['tags', 0])).toEqual(['tags', 1]);
    expect(Order.inputPath(input, ['other', 0])).toEqual(['other', 0]);
  });
});

describe('where the types come from', () => {
  test('they are worked out once, and each rule runs once', async () => {
    const isFree = vi.fn(async () => true);
    const inner = z.object({ name: z.string().refine(isFree), at: z.date(), id: z.bigint() });
    const input = vi.fn(inner['~standard'].jsonSchema.input);
    const schema = formSchema({ '~standard': { ...inner['~standard'], jsonSchema: { input } } });
    await inner['~standard'].validate({ name: 'a' });
    const callsOfOneRun = isFree.mock.calls.length;
    for (const run of [2, 3]) {
      expect((await schema.parse('name=a&at=2030-01-15&id=1')).value.id).toBe(1n);
      expect(isFree).toHaveBeenCalledTimes(run * callsOfOneRun);
    }
    expect(input).toHaveBeenCalledOnce();
  });

  test('validate is as synchronous as the schema, and keeps its transforms', () => {
    const schema = z.object({ n: z.number().transform((n) => n * 2), s: z.string().trim() });
    expect(formSchema(schema)['~standard'].validate('n=2&s=+a')).toEqual({
      value: { n: 4, s: 'a' },
    });
  });

  const ofValibot = v.object({
    pair: v.tupleWithRest([v.string()], v.number()),
    rows: v.array(v.object({ at: v.date(), id: v.nullable(v.bigint()) })),
  });
  const ofMini = mini.object({
    pair: mini.tuple([mini.string()], mini.number()),
    rows: mini.array(mini.object({ at: mini.date(), id: mini.nullable(mini.bigint()) })),
  });
  const plain = mini.toJSONSchema(ofMini, { io: 'input', unrepresentable: 'any' });

  test.each([
    ['valibot, in draft 7', ofValibot, toJsonSchema(ofValibot, { errorMode: 'ignore' })],
    ['zod/mini', ofMini, plain],
    ['zod/mini, as plain JSON', ofMini, JSON.parse(JSON.stringify(plain))],
  ])('the jsonSchema option: %s', async (_, inner, jsonSchema) => {
    const schema = formSchema(inner, { jsonSchema });
    const sent = 'pair=1&pair=2&rows[4][id]=5&rows[4][at]=2030-02-';
    expect(await schema.parse(`${sent}28`)).toEqual({
      value: { pair: ['1', 2], rows: [{ at: new Date('2030-02-28'), id: 5n }] },
    });
    expect(pathsOf(await schema.parse(`${sent}30`))).toEqual([['rows', 4, 'at']]);
  });

  test('a JSON Schema that is written by hand, as Ajv reads it', async () => {
    const jsonSchema = {
      definitions: { 'a/b c': { type: ['integer', 'null'] } },
      type: 'object',
      properties: { n: { $ref: '#/definitions/a~1b%20c' }, any: true, self: { $ref: '#' } },
      patternProperties: { '^is': { type: 'boolean' } },
      additionalProperties: false,
    };
    const { value } = await echo(jsonSchema).parse('n=1&any=1&isOn=1&self[n]=');
    expect(value).toEqual({ n: 1, any: '1', isOn: true, self: { n: null } });
    expect(new Ajv().validate(jsonSchema, value)).toBe(true);
  });

  test.each([
    [() => formSchema(v.object({})), /toStandardJsonSchema.*jsonSchema option/],
    [() => formSchema(mini.object({})), /jsonSchema option/],
    [() => formSchema({ qty: z.number() }), /Expected a Standard Schema/],
    [() => formSchema(order, { notation: 'dots' }), /notation to be one of/],
    [() => formSchema(order, { duplicates: 'all' }), /duplicates to be one of/],
    [() => echo({ $ref: 'other.json' }).parse('a=1'), /\$ref.*other\.json/],
    [() => Order.parse(post('a=1')), /received Request/],
    [() => Order.parse(Promise.resolve({})), /received Promise/],
  ])('a mistake is a TypeError: %s', async (call, message) => {
    const calling = (async () => call())();
    await expect(calling).rejects.toThrow(TypeError);
    await expect(calling).rejects.toThrow(message);
  });
});

describe('bad input', () => {
  test.each([
    '__proto__[polluted]=1',
    'lines[__proto__][polluted]=1',
    JSON.parse('{"__proto__":{"polluted":1}}'),
    JSON.parse('{"lines":{"__proto__":{"polluted":1}}}'),
    { 'lines[0][__proto__][polluted]': '1' },
  ])('__proto__ is an issue: %j', async (sent) => {
    expect(await Order.parse(sent)).toEqual(refusal(/uses the key __proto__/));
    expect({}.polluted).toBeUndefined();
  });

  test('constructor is a key like any other', async () => {
    const schema = formSchema(z.record(z.string(), z.record(z.string(), z.number())));
    const { value } = await schema.parse('constructor[prototype]=1&toString[a]=2');
    expect(Object.entries(value)).toEqual([
      ['constructor', { prototype: 1 }],
      ['toString', { a: 2 }],
    ]);
  });

  test('names that make no object, and JSON as text, are issues', async () => {
    const clash = new URLSearchParams('note=a&note[b]=c');
    expect(await Order.parse(clash)).toEqual(refusal(/"note" and "note\[b]"/));
    expect(await Order.parse(await readForm(post(clash)))).toEqual(refusal(/"note" and/));
    expect(await Order.parse('{"note":"a"}')).toEqual(refusal(/JSON\.parse/));
  });

  test('a huge index makes one row, and a big integer has at most 1,000 digits', async () => {
    const { value } = await Order.parse('note=&lines[4294967294][qty]=1');
    expect(value.lines).toEqual([{ qty: 1 }]);
    const Pair = formSchema(z.object({ a: z.tuple([z.bigint()], z.bigint()) }));
    expect(await Pair.parse('a[0]=1&a[4294967294]=2')).toEqual({ value: { a: [1n, 2n] } });
    expect((await Pair.parse(`a=${'9'.repeat(1000)}`)).value.a).toEqual([10n ** 1000n - 1n]);
    expect(pathsOf(await Pair.parse(`a=${'9'.repeat(1001)}`))).toEqual([['a', 0]]);
  });

  test('a schema that refers to itself stops at maxDepth', async () => {
    const tree = LIBRARIES.zod.tree();
    const cyclic = { n: 1, kids: [] };
    cyclic.kids.push(cyclic, cyclic);
    const deep = `${'kids[0]'}${'[kids][0]'.repeat(20)}[n]=1`;
    const endless = z.object({ a: z.lazy(() => endless), b: z.lazy(() => endless) });
    const tooDeep = refusal(/nested more than 32 levels/);
    expect(await formSchema(tree).parse(cyclic)).toEqual(tooDeep);
    expect(await formSchema(tree).parse(deep)).toEqual(tooDeep);
    expect(await formSchema(endless).parse('')).toEqual(tooDeep);
    expect((await formSchema(tree, { maxDepth: 50 }).parse(deep)).issues).toHaveLength(21);
  });

  test('a union or a list that holds itself ends', async () => {
    const union = {
      anyOf: [
        { $ref: '#' },
        { type: 'object', additionalProperties: { $ref: '#' } },
        { type: 'number' },
      ],
    };
    expect(await echo(union).parse('a[b]=1')).toEqual({ value: { a: { b: 1 } } });
    const lists = echo({ type: 'array', items: { $ref: '#' } });
    expect(await lists.parse(['x'])).toEqual(refusal(/nested more than/));
    const Json = formSchema(z.object({ a: z.json() }));
    expect(await Json.parse('a[b][]=1&a[c]=x')).toEqual({ value: { a: { b: ['1'], c: 'x' } } });
  });

  test('the work is linear in rows, and in the depth of nested unions', async () => {
    const branch = (kind) => ({
      type: 'object',
      properties: { kind: { const: kind }, rows: { type: 'array', items: { $ref: '#' } } },
    });
    const schema = echo({ oneOf: [branch(1), branch(2), branch(3)] });
    async function readsOf(width, depth) {
      let reads = 0;
      const count = (...access) => (reads++, Reflect.get(...access));
      const node = (rows) =>
        new Proxy({ kind: '3', rows: new Proxy(rows, { get: count }) }, { get: count });
      let data = node(Array.from({ length: width }, () => node([])));
      for (let level = 0; level < depth; level++) data = node([data]);
      expect((await schema.parse(data)).value.kind).toBe(3);
      return reads;
    }
    expect(await readsOf(1000, 0)).toBeLessThan(11 * (await readsOf(100, 0)));
    expect(await readsOf(0, 12)).toBeLessThan(2.2 * (await readsOf(0, 6)));
  });

  test('100,000 fields, each with an issue', async () => {
    const entries = Array.from({ length: 100_000 }, (_, at) => [`lines[${2 * at}][qty]`, '0']);
    const { issues } = await Order.parse([['note', ''], ...entries]);
    expect(issues).toHaveLength(100_000);
    expect(issues.at(-1)).toEqual({ message: 'Few', path: ['lines', 199_998, 'qty'] });
  });
});

describe('in Hono’s standard validator', () => {
  const route = (target, schema = Order) =>
    new Hono().all('/', sValidator(target, schema), (c) => c.json(c.req.valid(target)));

  test.each([
    ['form', () => post(new URLSearchParams(SENT))],
    ['form', () => post(multipart(SENT))],
    ['json', () => postJson(VALUE)],
    ['query', () => `/?${SENT}`],
  ])('%s', async (target, request) => {
    expect(await (await route(target).request(request())).json()).toEqual(VALUE);
  });

  test('plain names, with line breaks and an empty file input', async () => {
    const schema = formSchema(z.object({ note: z.string(), photo: z.file().optional() }));
    const body = multipart('note=a%0D%0Ab');
    body.append('photo', new File([], ''));
    expect(await (await route('form', schema).request(post(body))).json()).toEqual({
      note: 'a\nb',
    });
  });

  test.each([
    ['note=&lines[5][qty]=0', { message: 'Few', path: ['lines', 5, 'qty'] }],
    ['__proto__=1', refusal(/__proto__/).issues[0]],
    ['lines[][qty]=1&lines[][qty]=2', refusal(/"lines\[]\[qty]" has lost its rows/).issues[0]],
  ])('refuses %s', async (sent, issue) => {
    const response = await route('form').request(post(new URLSearchParams(sent)));
    expect([response.status, (await response.json()).error]).toEqual([400, [issue]]);
  });
});
