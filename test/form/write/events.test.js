import { expect, test } from 'vitest';
import { deserialize, serialize } from '../../../src/index.ts';
import { box, radio, select, text } from '../../support/markup.js';
import { render } from '../../support/render.js';

const events = { events: true };

function heard(form) {
  const log = [];
  for (const type of ['click', 'input', 'change']) {
    form.addEventListener(type, ({ target }) => log.push(`${type}:${target.name}`));
  }
  return log;
}

test('changed controls notify in tree order, and only when asked', () => {
  const form = render(
    text('t') +
      text('same', 'x') +
      box('c') +
      radio('r', '1', 'checked') +
      radio('r', '2') +
      select('s', ['a', 'b']),
  );
  const log = heard(form);
  deserialize(form, { s: 'b', r: 2, c: true, same: 'x', t: 'y' }, events);
  expect(log.join(' ')).toBe(
    'input:t change:t click:c input:c change:c click:r input:r change:r input:s change:s',
  );
  deserialize(form, { t: 'z', c: false });
  expect(log).toHaveLength(10);
});

test('a listener sees one edit at a time', () => {
  const form = render(text('a') + text('b'));
  const seen = [];
  form.addEventListener('change', () => seen.push(serialize(form)));
  deserialize(form, { a: 1, b: 2 }, events);
  expect(seen).toEqual(['a=1&b=', 'a=1&b=2']);
});

const country = select('country', ['DE', 'FR']);
const regions = '<option>Alsace</option><option>Corse</option>';

test.each([
  [
    'fills a later select',
    country + select('region', []),
    (region) => (region.innerHTML = regions),
  ],
  [
    'fills an earlier select',
    select('region', []) + country,
    (region) => (region.innerHTML = regions),
  ],
  [
    'refills an earlier select',
    select('region', ['x', 'Corse']) + country,
    (region) => (region.innerHTML = regions),
  ],
  [
    'replaces a select',
    country + select('region', ['Corse']),
    (region) => (region.outerHTML = select('region', ['Alsace', 'Corse'])),
  ],
  [
    'adds a select',
    country,
    (_, form) => form.insertAdjacentHTML('beforeend', select('region', ['Alsace', 'Corse'])),
  ],
])('a listener that %s', (_, html, update) => {
  const form = render(html);
  form.elements.country.addEventListener('change', () =>
    update(form.querySelector('[name=region]'), form),
  );
  const data = { region: 'Corse', country: 'FR' };
  expect(deserialize(form, data, events)).toMatchObject({ unplaced: [], rejected: [] });
  expect(serialize(form, { hash: true })).toEqual(data);
});

test('a value that a listener undoes is rejected', () => {
  const form = render(text('a', 'old'));
  form.addEventListener('input', ({ target }) => (target.value = 'old'));
  expect(deserialize(form, { a: 'new' }, events)).toMatchObject({
    changed: [],
    rejected: [{ name: 'a', value: 'new' }],
  });
});

test('a listener that always replaces its control does not hang the call', () => {
  const form = render(text('a'));
  form.addEventListener('change', () => (form.innerHTML = text('a')));
  const { rejected } = deserialize(form, { a: 'x' }, events);
  expect(rejected).toEqual([
    { name: 'a', value: 'x', reason: expect.stringMatching(/keep replacing/) },
  ]);
});

const order = {
  r: [
    { t: 'a', s: ['x', 'y'] },
    { t: 'b', s: ['z'] },
  ],
};

test.each([
  ['an object', order],
  ['a flat object', { 'r[0][t]': 'a', 'r[0][s]': ['x', 'y'], 'r[1][t]': 'b', 'r[1][s][0]': 'z' }],
  ['text', 'r[0][t]=a&r[0][s][0]=x&r[0][s][1]=y&r[1][t]=b&r[1][s][0]=z'],
])('rows is called for each list in %s, outermost first', (_, data) => {
  const form = render(text('r[0][t]'));
  const calls = [];
  function rows(name, count) {
    calls.push([name, count]);
    for (let at = name === 'r' ? 1 : 0; at < count; at++) {
      form.insertAdjacentHTML('beforeend', text(name === 'r' ? `r[${at}][t]` : `${name}[${at}]`));
    }
  }
  expect(deserialize(form, data, { rows }).unplaced).toEqual([]);
  expect(calls).toEqual([
    ['r', 2],
    ['r[0][s]', 2],
    ['r[1][s]', 1],
  ]);
  expect(serialize(form, { hash: true })).toEqual(order);
});

test('rows hears of an empty list, but not of an excluded one', () => {
  const calls = [];
  deserialize(
    render(''),
    { r: [], x: [1] },
    { exclude: ['x'], rows: (...call) => calls.push(call) },
  );
  expect(calls).toEqual([['r', 0]]);
});

test.each([
  [{ 'r[][x]': ['a', 'b'] }, {}, [['r', 2]]],
  [{ r: [{ a: 1 }] }, { include: ['r[][a]'] }, [['r', 1]]],
  [
    { s: new Set([1]), 't[]': [] },
    {},
    [
      ['s', 1],
      ['t', 0],
    ],
  ],
  [
    'a=1&a[b]=2&__proto__=1&t[]=1&u=1&u=2',
    {},
    [
      ['t', 1],
      ['u', 2],
    ],
  ],
])('rows finds the lists in %o', (data, options, expected) => {
  const calls = [];
  deserialize(render(''), data, { ...options, rows: (...call) => calls.push(call) });
  expect(calls).toEqual(expected);
});
