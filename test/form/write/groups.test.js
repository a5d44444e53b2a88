import { expect, test } from 'vitest';
import { deserialize, serialize } from '../../../src/index.ts';
import { thrownBy } from '../../support/errors.js';
import { box, hidden, radio, select, table, text, ticked } from '../../support/markup.js';
import { choose, render } from '../../support/render.js';
import { write } from '../../support/writing.js';

const days = box('day[]', 'mon') + ticked('day[]', 'tue') + box('day[]', 'wed');
const clear = { missing: 'clear' };
const as = (type) => `data-value-type=${type}`;
const placeholder =
  '<select name=s><option value="" disabled>Pick</option><option selected>a</option></select>';

test.each(
  table(
    ['html', 'data', 'sent', 'options'],
    [
      // Kinds of data
      [text('a[b]') + text('c'), { a: { b: '1' }, c: 2 }, 'a[b]=1 c=2'],
      [text('a[b]') + days, { 'a[b]': '1', 'day[]': ['mon'] }, 'a[b]=1 day[]=mon'],
      [text('a[b]') + days, '?a[b]=x+y&day[]=wed', 'a[b]=x y day[]=wed'],
      [days, 'day[0]=mon&day[1]=wed', 'day[]=mon day[]=wed'],
      [text('a'), new URLSearchParams('a=1'), 'a=1'],
      [text('a'), [['a', '1']], 'a=1'],
      [text('a'), new Map([['a', 1]]), 'a=1'],
      [text('[0][0]') + text('[0][1]'), [['a', 'b']], '[0][0]=a [0][1]=b'],
      [
        text('__proto__[x]') + text('a') + text('a[b]'),
        '__proto__[x]=1&a=2&a[b]=3',
        '__proto__[x]=1 a=2 a[b]=3',
      ],
      [text('constructor', 'x') + text('toString', 'y'), {}, 'constructor=x toString=y'],
      [
        text('l[0].sku') + text('a.b'),
        { l: [{ sku: 'A' }], 'a.b': 1 },
        'l[0].sku=A a.b=1',
        { notation: 'dot' },
      ],
      [
        text('a__b'),
        { a: { b: 1 } },
        'a__b=1',
        { keyJoiner: (parent, child) => `${parent}__${child}` },
      ],
      [text('a__b'), { a: { b: 1 } }, 'a__b=1', { keySplitter: (name) => name.split('__') }],
      [text('r[10]') + text('r[3]'), { r: ['a', 'b'] }, 'r[10]=b r[3]=a', { compact: true }],
      [text('x', '', 'id=a'), { a: 1 }, 'x=1', { keyExtractors: { default: (el) => el.id } }],
      [
        text('a') + text('b', 'old'),
        { a: 1, b: 2 },
        'a=1 b=old',
        { exclude: ['b'], missing: 'clear' },
      ],
      [text('bio'), { bio: '<img src=x>' }, 'bio=<img src=x>'],
      [text('a', 'x', 'dirname=a.dir'), 'a=y&a.dir=ltr', 'a=y a.dir=ltr'],
      [
        text('r__10') + text('r__3'),
        { r: ['a', 'b'] },
        'r__10=b r__3=a',
        {
          compact: true,
          keySplitter: (name) => name.split('__'),
          keyJoiner: (parent, child) => `${parent}__${child}`,
        },
      ],
      [text('a'), new URL('https://example.org/?a=1#b'), 'a=1'],
      [text('a'), 'https://example.org/?a=1', 'a=1'],
      // Groups
      [
        select('s', ['', '1', '0']) + radio('r', 'no') + radio('r', 'Yes'),
        { s: false, r: true },
        's=0 r=Yes',
      ],
      [select('s', ['5', '19.50']) + radio('r', '09'), { s: 19.5, r: 9 }, 's=19.50 r=09'],
      [days, { day: ['wed', 'mon'] }, 'day[]=mon day[]=wed'],
      [days, { day: 'mon' }, 'day[]=mon'],
      [days, { day: new Set([' MON ']) }, 'day[]=mon'],
      [days, { day: [] }, ''],
      [select('c', ['r*', 'g', 'b'], 'multiple'), { c: ['g'] }, 'c=g'],
      [radio('n', '0') + radio('z', 'on', 'checked'), { n: 0 }, 'n=0 z=on'],
      [radio('r', 'true', 'checked') + radio('r', 'false'), { r: false }, 'r=false'],
      [text('t') + text('t') + text('t', 'old'), { t: ['a', 'b'] }, 't=a t=b t='],
      [text('t') + text('t', 'old'), { t: ['a', undefined] }, 't=a t=old'],
      [days + text('day[]'), { day: ['sun', 'wed'] }, 'day[]=wed day[]=sun'],
      [text('a') + text('a[]'), { a: ['x'] }, 'a= a[]=x'],
      [
        `<button name=mode value=draft></button>${hidden('mode', 'old')}`,
        'mode=draft&mode=live',
        'mode=live',
      ],
      [select('s', ['DE', 'FR*']), { s: 'de' }, 's=DE'],
      [select('s', ['DE', 'de', 'FR']), { s: 'de' }, 's=de'],
      [text('a[]', 'x') + text('a[]', 'y'), 'a[1]=B&a[0]=A', 'a[]=A a[]=B'],
      [text('a[]', 'x') + text('a[]', 'y'), { 'a[1]': 'n' }, 'a[]=x a[]=n'],
      [text('a[]', 'x') + text('a[]', 'y'), { a: { 0: 'A', 1: 'B' } }, 'a[]=A a[]=B'],
      [text('a[]') + text('a[]') + hidden('a[]'), 'a[]=&a[]=x&a[]=', 'a[]= a[]=x a[]='],
      [text('a[]') + text('a[0]', '', 'disabled'), { a: ['x'] }, 'a[]=x'],
      [text('u[a]'), { u: new Map([['a', 1]]) }, 'u[a]=1'],
      [hidden('r', 'none') + radio('r', 'a') + radio('r', 'b'), { r: 'b' }, 'r=none r=b'],
      [hidden('day[]', 'fixed') + days, { day: ['fixed', 'mon'] }, 'day[]=fixed day[]=mon'],
      [text('a', '', 'disabled') + box('a', '1'), { a: true }, 'a=1'],
      [text('r[][t]', 'a', 'disabled') + text('r[][t]'), { r: [{ t: 'b' }] }, 'r[][t]=b'],
      [
        text('r[][t]', 'a', 'disabled') + text('r[][t]'),
        { r: [{ t: 'x' }, { t: 'b' }] },
        'r[][t]=b',
      ],
      [
        text('r[][a]', '', 'dirname=r[][dir]') + text('r[][b]'),
        { r: [{ a: 1, dir: 'ltr', b: 2 }] },
        'r[][a]=1 r[][dir]=ltr r[][b]=',
        { exclude: ['r[][b]'] },
      ],
      [
        '<select name=p><option value="" disabled selected></option><option value=""></option></select>',
        {},
        '',
        { missing: 'reset' },
      ],
      // Checkboxes
      ...[true, 'x', 1, 'Yes', ' ON ', 'TRUE', ['x']].map((value) => [
        box('a', 'x'),
        { a: value },
        'a=x',
      ]),
      ...[false, 0, 'No', 'off', 'FALSE', '', null, []].map((value) => [
        ticked('a', 'x'),
        { a: value },
        '',
      ]),
      [box('a', '0'), { a: '0' }, 'a=0'],
      [hidden('a', 'N') + box('a', 'Y'), { a: 'Y' }, 'a=N a=Y'],
      [hidden('a', 'N') + ticked('a', 'Y'), { a: 'N' }, 'a=N'],
      [box('a', 'true') + hidden('a', 'false'), 'a=true&a=false', 'a=true a=false'],
      [hidden('a', '0') + ticked('a', '1'), { a: null }, 'a=0'],
      [hidden('day[]', '') + days, { day: ['mon'] }, 'day[]= day[]=mon'],
      // Null, undefined and missing
      [
        text('a', 'x') + hidden('h', 'x') + days + radio('r', '1', 'checked'),
        { a: null, h: null, day: null, r: null },
        'a= h=',
      ],
      [text('a[b]', 'x') + ticked('a[c][d]'), { a: null }, 'a[b]='],
      [text('a', 'x'), { a: undefined }, 'a=x'],
      [select('s', ['', 'a*']), { s: null }, 's='],
      [select('s', ['', 'a*']), { s: null }, '', { typed: true }],
      [placeholder, { s: '' }, ''],
      [placeholder + days, {}, '', clear],
      [
        text('ref') + text('ship[city]') + text('memo', 'old') + hidden('csrf', 't'),
        { ref: 'R1', ship: { city: 'Ely' } },
        'ref=R1 ship[city]=Ely memo= csrf=t',
        clear,
      ],
      // data-value-type
      [box('a', 'false', as('boolean')), { a: false }, 'a=false'],
      [select('s', ['[1]*', '[1,2]'], as('json')), { s: [1, 2] }, 's=[1,2]'],
      [
        radio('r', '[1,2]', as('json')) + box('b', '[3,4]', as('json')),
        { r: [1, 2], b: [3, 4] },
        'r=[1,2] b=[3,4]',
      ],
      [radio('r', '[1]', as('json')) + text('r'), { r: [[1], 'x'] }, 'r=[1] r=x'],
      [text('j', '', as('json')), { j: { a: [1] } }, 'j={"a":[1]}'],
      [text('j', '', as('json')), { j: [1, 2] }, 'j=[1,2]'],
      [text('j', '', as('json')), { j: 'x' }, 'j="x"'],
      [text('j', '', as('json')), 'j="x"', 'j="x"'],
      [select('s', ['1*', '0'], as('boolean')), { s: false }, 's=0'],
      [select('s', ['1.0*', ''], as('number')), { s: null }, 's=', { typed: true }],
      [radio('r', '1.50', as('number')), { r: 1.5 }, 'r=1.50'],
      [text('d', '', as('date')), { d: new Date('2030-01-15') }, 'd=2030-01-15'],
    ],
  ),
)('$html takes $data with $options', ({ html, data, sent, options }) => {
  expect(write(html, data, options)).toMatchObject({ sent, unplaced: [], rejected: [] });
});

test.each(
  table(
    ['html', 'data', 'sent', 'name', 'value'],
    [
      [select('s', ['DE', 'FR*']), { s: 'XX' }, 's=FR', 's', 'XX'],
      [select('s', ['x', '1', 'yes']), { s: true }, 's=x', 's', true],
      [select('s', ['x', '']), { s: false }, 's=x', 's', false],
      [select('s', ['x', '1.50', '01.5']), { s: 1.5 }, 's=x', 's', 1.5],
      [select('s', ['x', '1.1']), { s: '1.10' }, 's=x', 's', '1.10'],
      [select('s', ['ab', 'x*', 'AB']), { s: 'Ab' }, 's=x', 's', 'Ab'],
      [select('s', ['a*', 'b'], 'multiple'), { s: ['b', 'XX'] }, 's=a', 's', ['b', 'XX']],
      [radio('r', 'a', 'checked') + radio('r', 'b'), { r: 'c' }, 'r=a', 'r', 'c'],
      [days, { day: ['mon', 'sun'] }, 'day[]=mon', 'day[]', 'sun'],
      [
        select('s', ['a'], 'multiple disabled') + select('s', ['b'], 'multiple'),
        { s: ['b', 'x'] },
        's=b',
        's',
        'x',
      ],
      [ticked('a'), { a: 'maybe' }, 'a=on', 'a', 'maybe'],
      [box('a', 'x'), { a: ['x', 'y'] }, 'a=x', 'a', 'y'],
      [radio('r', 'x') + radio('r', 'y'), { r: ['x', 'y'] }, 'r=x', 'r', 'y'],
      [
        hidden('r', 'none') + radio('r', 'a') + radio('r', 'b'),
        { r: 'typo' },
        'r=none',
        'r',
        'typo',
      ],
      [text('a', 'x'), { a: { b: 1 } }, 'a=x', 'a', { b: 1 }],
      [text('a', 'x'), { a: 'two\nlines' }, 'a=x', 'a', 'two\nlines'],
      ['<input type=file name=f>', 'f=a.txt', 'f=', 'f', 'a.txt'],
    ],
  ),
)('$html rejects $data', ({ html, data, sent, name, value }) => {
  expect(write(html, data)).toMatchObject({
    sent,
    unplaced: [],
    rejected: [{ name, value, reason: expect.any(String) }],
  });
});

test.each([
  [text('a'), { a: 1, b: 2, c: { d: [3] } }, ['b', 'c[d][0]']],
  [text('a[b]'), { a: 'x' }, ['a']],
  [text('t[]'), { t: ['a', 'b'] }, ['t[1]']],
  [text('a'), 'b=3&a=1&a=2', ['b', 'a']],
  [text('r[0][t]'), { r: [{ t: 'a' }, { t: 'b' }] }, ['r[1][t]']],
  [text('r[][t]'), { r: [{ t: 'a' }, { t: 'b' }] }, ['r[1][t]']],
  [text('r[][t]'), 'r[][t]=a&r[][t]=b', ['r[][t]']],
])('%s has no place for all of %o', (html, data, unplaced) => {
  expect(write(html, data).unplaced).toEqual(unplaced);
});

test('entries find their rows, in any order of keys', () => {
  const row = box('r[][done]') + text('r[][x]') + text('r[][y]');
  expect(write(row + row, 'r[][x]=a&r[][y]=b&r[][done]=on&r[][x]=c').sent).toBe(
    'r[][x]=a r[][y]=b r[][done]=on r[][x]=c r[][y]=',
  );
  expect(write(row + row, 'r[][y]=b&r[][x]=a&r[][y]=d&r[][x]=c').sent).toBe(
    'r[][x]=a r[][y]=b r[][x]=c r[][y]=d',
  );
});

test('changed has only what changed, disabled controls too', () => {
  const { form, changed } = write(text('a', '1') + text('b', '1', 'disabled') + days, {
    a: 1,
    b: 2,
    day: ['tue', 'wed'],
  });
  expect(changed).toEqual([form.elements[1], form.elements[4]]);
  expect(form.elements.b.value).toBe('2');
});

test("it writes live state, which form.reset() and missing: 'reset' undo", () => {
  const html =
    text('a', 'x') +
    '<textarea name=t>y</textarea>' +
    days +
    select('s', ['p', 'q*']) +
    select('m', ['p*', 'q'], 'multiple') +
    select('u', ['p', 'q']);
  const form = render(html);
  const [markup, initial] = [form.innerHTML, serialize(form)];
  const resets = [() => deserialize(form, {}, { missing: 'reset' })];
  // happy-dom's own reset() leaves a multi-select's options selected.
  if (!('happyDOM' in window)) resets.push(() => form.reset());
  for (const reset of resets) {
    expect(
      deserialize(form, { a: 1, t: 2, day: ['mon'], s: 'p', m: ['q'], u: 'q' }).changed,
    ).toHaveLength(7);
    expect(form.innerHTML).toBe(markup);
    reset();
    expect(serialize(form)).toBe(initial);
  }
});

test('null makes a lone checkbox indeterminate with booleans, and a boolean ends that', () => {
  const { form } = write(ticked('a'), { a: null }, { booleans: true });
  expect(form.elements.a).toMatchObject({ checked: false, indeterminate: true });
  deserialize(form, { a: true });
  expect(form.elements.a).toMatchObject({ checked: true, indeterminate: false });
});

test('files fill file inputs', () => {
  const [a, b] = [new File([], 'a.txt'), new File([], 'b.txt')];
  const { form, sent } = write('<input type=file name=one><input type=file name=all multiple>', {
    one: a,
    all: [a, b],
  });
  expect(sent).toBe('one=a.txt all=a.txt all=b.txt');
  choose(form.elements.one, b);
  deserialize(form, { all: null });
  expect(serialize(form)).toBe('one=b.txt&all=');
});

test.each(
  table(
    ['html', 'data', 'inputWriters', 'sent'],
    [
      [text('a'), { a: 'x' }, { text: (el, value, next) => next(value.toUpperCase()) }, 'a=X'],
      [text('a'), { a: ['x', 'y'] }, { text: (el, value, next) => next(value.join()) }, 'a=x,y'],
      [
        text('a') + days,
        { a: 'x', day: ['mon'] },
        { default: (el, value, next) => next() },
        'a=x day[]=mon',
      ],
      [text('a'), { a: 'x' }, { text: (el, value) => (el.value = `<${value}>`) }, 'a=<x>'],
      [box('a'), { a: 'J' }, { checkbox: (el, value, next) => next(value === 'J') }, 'a=on'],
      [
        days,
        { day: [{ id: 'wed' }] },
        { checkbox: (el, list, next) => next(list.map(({ id }) => id)) },
        'day[]=wed',
      ],
    ],
  ),
)('an input writer on $html with $data', ({ html, data, inputWriters, sent }) => {
  const report = write(html, data, { inputWriters });
  expect(report).toMatchObject({ sent, rejected: [], unplaced: [] });
  expect(report.changed).not.toEqual([]);
});

test("the caller's data and options are not mutated", () => {
  const data = Object.freeze({
    day: Object.freeze(['wed', 'mon']),
    'day[]': Object.freeze(['tue']),
  });
  const options = Object.freeze({
    missing: 'clear',
    events: true,
    inputWriters: Object.freeze({}),
  });
  expect(write(days, data, options).sent).toBe('day[]=mon day[]=tue day[]=wed');
});

test('bad input is an error before anything is written', () => {
  const form = render(text('a'));
  const cyclic = { a: 1 };
  cyclic.self = cyclic;
  expect(thrownBy(() => deserialize(form, cyclic)).code).toBe('too-deep');
  expect(thrownBy(() => deserialize(form, JSON.parse('{"a":1,"__proto__":{}}'))).code).toBe(
    'unsafe-name',
  );
  for (const data of [null, undefined, 7, Promise.resolve({}), form, '{"a":1}']) {
    expect(() => deserialize(form, data)).toThrow(TypeError);
  }
  expect(() => deserialize(null, {})).toThrow(/received null/);
  expect(() => deserialize(form, { a: 1 }, { missing: 'drop' })).toThrow(/missing to be one of/);
  expect(serialize(form)).toBe('a=');
});

test('a select says that it was given an object', () => {
  expect(write(select('s', ['2']), { s: { id: 2 } }).rejected[0].reason).toMatch(/is an object/);
});

test("an instance's getters are written, and only those that have a control are run", () => {
  class Person {
    get name() {
      return 'Ada';
    }
    get secret() {
      throw new Error('not for forms');
    }
  }
  class Author extends Person {
    age = 36;
  }
  const html = text('name') + text('age') + text('friend[name]') + text('toString', 'x');
  expect(write(html, Object.assign(new Author(), { friend: new Person() }))).toMatchObject({
    sent: 'name=Ada age=36 friend[name]=Ada toString=x',
    unplaced: [],
  });
});

test('an id of 1 does not tick the box that has its index', () => {
  const html = box('roles[0]', 4) + box('roles[1]', 1);
  expect(write(html, { roles: [1] })).toMatchObject({
    sent: '',
    rejected: [{ name: 'roles[0]', value: 1 }],
  });
  expect(write(html, { roles: [4, 1] }).sent).toBe('roles[0]=4 roles[1]=1');
  expect(write(html, { roles: [true, false] }).sent).toBe('roles[0]=4');
});

test('maxValues refuses more entries before anything is written', () => {
  const form = render(text('a[]') + text('a[]'));
  for (const data of ['a[]=1&a[]=2', new URLSearchParams('a[]=1&a[]=2')]) {
    expect(() => deserialize(form, data, { maxValues: 1 })).toThrow('more than 1 values');
  }
  expect(form.firstChild.value).toBe('');
});
