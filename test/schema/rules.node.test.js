// Each rule with the real zod, valibot, ArkType and Effect, and with Conform on the same input.
import { parseWithZod } from '@conform-to/zod/v4';
import { describe, expect, test } from 'vitest';
import { formSchema } from '../../src/schema/index.ts';
import { LIBRARIES } from './libraries.js';

const ABSENT = Symbol('absent');
const REFUSED = Symbol('refused');
const file = new File(['x'], 'x.txt');
const noFile = new File([], '', { type: 'application/octet-stream' });
const day = (text) => new Date(text);

const row = (s) => s.object({ n: s.number });
const payment = (s) =>
  s.tagged(
    'kind',
    s.object({ kind: s.oneOf('code'), value: s.text }),
    s.object({ kind: s.oneOf('sum'), value: s.number, gift: s.boolean }),
  );
const delivery = (s) =>
  s.tagged(
    'ship',
    s.object({ ship: s.oneOf(true), to: s.number }),
    s.object({ ship: s.oneOf(false), to: s.text }),
  );

// What the field `a` wants, what was sent, what it gets, and what Conform gives if that differs.
const RULES = {
  text: [
    [(s) => s.text, 'a=00123', '00123'],
    [(s) => s.text, 'a=true', 'true'],
    [(s) => s.text, 'a=+x+', ' x '],
    [(s) => s.text, 'a=x%0D%0Ay', 'x\ny', 'x\r\ny'],
    [(s) => s.text, 'a=x&a=y', REFUSED],
    [(s) => s.text, 'a=&a=y', 'y', REFUSED],
    [(s) => s.text, '', REFUSED],
    [(s) => s.union(s.number, s.text), 'a=00123', '00123', 123],
  ],
  numbers: [
    [(s) => s.number, 'a=12', 12],
    [(s) => s.number, 'a=0', 0],
    [(s) => s.number, 'a=-01.50', -1.5],
    [(s) => s.number, 'a=1.2e3', 1200],
    [(s) => s.number, 'a=0.0000001', 1e-7],
    [(s) => s.number, 'a=0x10', REFUSED, 16],
    [(s) => s.number, 'a=1,5', REFUSED],
    [(s) => s.number, 'a=+', REFUSED],
    [(s) => s.number, 'a=Infinity', REFUSED],
    [(s) => s.number, 'a=9007199254740993', REFUSED, 9007199254740992],
    [(s) => s.number, 'a=9007199254740993e0', REFUSED, 9007199254740992],
    [(s) => s.number, 'a=0.12345678901234567891', REFUSED, 0.12345678901234568],
    [(s) => s.number, 'a=1e-400', REFUSED, 0],
    [(s) => s.number, 'a=1&a=2', REFUSED],
  ],
  'big integers': [
    [(s) => s.bigint, 'a=9007199254740993', 9007199254740993n],
    [(s) => s.bigint, 'a=0', 0n],
    [(s) => s.bigint, 'a=0x10', REFUSED, 16n],
    [(s) => s.bigint, 'a=1.5', REFUSED],
    [(s) => s.withDefault(s.bigint, 1n), 'a=2', 2n],
  ],
  dates: [
    [(s) => s.date, 'a=2030-01-15', day('2030-01-15T00:00Z')],
    [(s) => s.date, 'a=2030-01-15T10:30', day('2030-01-15T10:30Z'), day('2030-01-15T10:30')],
    [(s) => s.date, 'a=2030-01-15T10:30%2B02:00', day('2030-01-15T08:30Z')],
    [(s) => s.date, 'a=2030-02-30', REFUSED, day('2030-03-02')],
    [(s) => s.date, 'a=2030', REFUSED, day('2030')],
    [(s) => s.union(s.date, s.oneOf('never')), 'a=2030-01-15', day('2030-01-15')],
    [(s) => s.union(s.date, s.oneOf('never')), 'a=never', 'never'],
  ],
  constants: [
    [(s) => s.oneOf(1, 2), 'a=2', 2],
    [(s) => s.oneOf(1, 2), 'a=3', REFUSED],
    [(s) => s.oneOf(1n, 2n), 'a=2', 2n],
    [(s) => s.oneOf('1', '2'), 'a=2', '2'],
    [(s) => s.union(s.oneOf('auto'), s.number), 'a=2', 2],
    [(s) => s.oneOf('no', 'yes'), 'a=no&a=yes', 'yes', REFUSED],
    [(s) => s.oneOf(true), 'a=on', true],
    [(s) => s.oneOf(true), '', REFUSED],
  ],
  booleans: [
    [(s) => s.boolean, 'a=on', true],
    [(s) => s.boolean, 'a=1', true, REFUSED],
    [(s) => s.boolean, 'a=false', false, REFUSED],
    [(s) => s.boolean, 'a=0&a=1', true, REFUSED],
    [(s) => s.boolean, 'a=1&a=0', false, REFUSED],
    [(s) => s.boolean, 'a=&a=on', true, REFUSED],
    [(s) => s.boolean, 'a=maybe', REFUSED],
  ],
  nothing: [
    [(s) => s.boolean, '', false, REFUSED],
    [(s) => s.withDefault(s.boolean, true), '', false, true],
    [(s) => s.nullable(s.boolean), '', null, REFUSED],
    [(s) => s.optional(s.boolean), '', ABSENT],
    [(s) => s.list(s.text), '', []],
    [(s) => s.withDefault(s.list(s.text), ['x']), '', [], ['x']],
    [(s) => s.optional(s.list(s.text)), '', ABSENT],
    [(s) => s.object({ on: s.boolean }), '', { on: false }, REFUSED],
    [
      (s) => s.withDefault(s.object({ on: s.boolean }), { on: true }),
      '',
      { on: false },
      { on: true },
    ],
    [(s) => s.optional(row(s)), '', ABSENT],
    [(s) => s.nullable(row(s)), '', null, REFUSED],
    [(s) => s.nullable(s.number), '', null, REFUSED],
    [(s) => s.withDefault(s.number, 5), '', 5],
  ],
  lists: [
    [(s) => s.list(s.number), 'a=1', [1]],
    [(s) => s.list(s.number), 'a=1&a=2', [1, 2]],
    [(s) => s.list(s.number), 'a=&a=1', [1], REFUSED],
    [(s) => s.list(s.text), 'a[]=&a[]=x', ['x'], REFUSED],
    [(s) => s.optional(s.list(s.text)), 'a=', [], ABSENT],
    [(s) => s.nullable(s.list(s.text)), 'a=', []],
    [(s) => s.list(s.nullable(s.number)), 'a[0]=&a[1]=1', [null, 1], REFUSED],
    [(s) => s.list(row(s)), 'a[3].n=1&a[7].n=2', [{ n: 1 }, { n: 2 }], REFUSED],
    [(s) => s.list(row(s)), 'a[1].n=1&a[0].n=2', [{ n: 1 }, { n: 2 }], [{ n: 2 }, { n: 1 }]],
    [(s) => s.list(s.file), [['a', file]], [file]],
    [(s) => s.list(s.file), [['a', noFile]], []],
  ],
  blanks: [
    [(s) => s.text, 'a=', '', REFUSED],
    [(s) => s.optional(s.text), 'a=', ABSENT],
    [(s) => s.nullable(s.text), 'a=', null, REFUSED],
    [(s) => s.optional(s.nullable(s.text)), 'a=', null, ABSENT],
    [(s) => s.withDefault(s.text, 'x'), 'a=', 'x'],
    [(s) => s.number, 'a=', REFUSED],
    [(s) => s.optional(s.number), 'a=', ABSENT],
    [(s) => s.nullable(s.number), 'a=', null, REFUSED],
    [(s) => s.nullable(s.date), 'a=', null, REFUSED],
    [(s) => s.optional(s.date), 'a=', ABSENT],
    [(s) => s.optional(s.oneOf('x', 'y')), 'a=', ABSENT],
    [(s) => s.boolean, 'a=', false, REFUSED],
    [(s) => s.file, [['a', file]], file],
    [(s) => s.file, [['a', noFile]], REFUSED],
    [(s) => s.optional(s.file), [['a', noFile]], ABSENT],
    [(s) => s.optional(s.file), 'a=', ABSENT],
    [(s) => s.nullable(s.file), [['a', noFile]], null, REFUSED],
  ],
  'unions, references, records and tuples': [
    [payment, 'a.kind=code&a.value=007', { kind: 'code', value: '007' }],
    [payment, 'a.kind=sum&a.value=007&a.gift=on', { kind: 'sum', value: 7, gift: true }],
    [payment, 'a.kind=sum&a.value=7', { kind: 'sum', value: 7, gift: false }, REFUSED],
    [payment, 'a.kind=other&a.value=7', REFUSED],
    [delivery, 'a.ship=on&a.to=1', { ship: true, to: 1 }, REFUSED],
    [delivery, 'a.to=1', { ship: false, to: '1' }, REFUSED],
    [
      (s) => s.union(row(s), s.object({ on: s.date })),
      'a.on=2030-01-15',
      { on: day('2030-01-15') },
    ],
    [(s) => s.union(s.list(s.number), s.list(s.boolean)), 'a=on&a=on', [true, true]],
    [(s) => s.union(s.number, s.list(s.number)), 'a=1', 1],
    [(s) => s.both(row(s), s.object({ on: s.boolean })), 'a.n=1&a.on=on', { n: 1, on: true }],
    [(s) => s.tree(), 'a.n=1&a.kids[0].n=2', { n: 1, kids: [{ n: 2, kids: [] }] }],
    [(s) => s.record(s.number), 'a.x=1&a.y=2', { x: 1, y: 2 }, REFUSED],
    [(s) => s.record(s.number), 'a[0]=1&a[1]=2', { 0: 1, 1: 2 }, REFUSED],
    [(s) => s.tuple(s.text, s.number), 'a[1]=2&a[0]=1', ['1', 2]],
    [(s) => s.tuple(s.text, s.number), 'a=&a=2', ['', 2], REFUSED],
    [(s) => s.tuple(s.boolean, s.number, s.boolean), 'a[1]=2', [false, 2, false], REFUSED],
  ],
};

const outcomeOf = (value) => (value ? (value.a === undefined ? ABSENT : value.a) : REFUSED);

function formDataOf(sent) {
  const formData = new FormData();
  for (const entry of typeof sent === 'string' ? new URLSearchParams(sent) : sent) {
    formData.append(...entry);
  }
  return formData;
}

describe.each(Object.entries(RULES))('%s', (_, rules) => {
  const cases = rules.map(([wanted, sent, ours, ...theirs]) => ({
    title: `${`${wanted}`.replace(/\(s\) =>|s\.|\s+/g, '').slice(0, 60)} for "${sent}"`,
    schemaIn: (s) => s.root(s.object({ a: wanted(s) })),
    sent,
    ours,
    conform: theirs.length ? theirs[0] : ours,
  }));

  describe.each(Object.entries(LIBRARIES))('%s', (_, library) => {
    test.each(cases)('$title', async ({ schemaIn, sent, ours }) => {
      const schema = formSchema(schemaIn(library), { notation: 'dot' });
      const { value, issues = [] } = await schema.parse(formDataOf(sent));
      expect(outcomeOf(value)).toEqual(ours);
      expect(issues.filter(({ path }) => path[0] !== 'a')).toEqual([]);
      // What is typed already passes as it is.
      if (value) expect(await schema.parse(value)).toEqual({ value });
    });
  });

  test.each(cases)('Conform: $title', ({ schemaIn, sent, conform }) => {
    const { value } = parseWithZod(formDataOf(sent), { schema: schemaIn(LIBRARIES.zod) });
    expect(outcomeOf(value)).toEqual(conform);
  });
});
