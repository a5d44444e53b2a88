import { getByRole } from '@testing-library/dom';
import { expect, test } from 'vitest';
import { deserialize, serialize, toFormData } from '../../src/index.ts';
import { thrownBy } from '../support/errors.js';
import { hidden, select, text } from '../support/markup.js';
import { mount, render } from '../support/render.js';

test('a form has its controls by form owner', () => {
  const form = render(
    `${text('before', '1', 'form=f')}<form id=f>${text('in', '2')}${text('other', '3', 'form=g')}</form><form id=g></form>`,
  );
  expect(serialize(form)).toBe('before=1&in=2');
});

test('any other element has its descendants', () => {
  const row = (qty) => `<tr><td>${text('qty', qty)}</td></tr>`;
  const form = render(`<table><tbody>${row(1)}${row(2)}</tbody></table>`);
  expect(serialize(form.querySelector('tr'), { hash: true })).toEqual({ qty: '1' });
});

test('a fieldset outside the root still disables', () => {
  const form = render(`<fieldset disabled><p>${text('a')}</p></fieldset>`);
  expect(serialize(form.querySelector('p'))).toBe('');
});

test('fragments, shadow roots, single controls and lists are roots', () => {
  const html = text('a', '1') + select('s', ['x*', 'y']);
  const shadow = mount('').attachShadow({ mode: 'open' });
  shadow.innerHTML = html;
  expect(serialize(shadow)).toBe('a=1&s=x');
  const fragment = document.createDocumentFragment();
  fragment.append(...shadow.children);
  expect(serialize(fragment)).toBe('a=1&s=x');

  const form = render(`<fieldset>${html}</fieldset>`);
  expect(serialize(form.elements.s)).toBe('s=x');
  expect(serialize(form.elements)).toBe('a=1&s=x');
  expect(serialize(new Set([form.elements.a]).values())).toBe('a=1');
  expect(serialize([form])).toBe('a=1&s=x');
  expect(serialize(form.querySelectorAll('fieldset'))).toBe('a=1&s=x');
  expect([...serialize([], { format: 'formdata' })]).toEqual([]);
});

test.each([
  [null, 'received null'],
  [undefined, 'received undefined'],
  ['#form', 'received the string "#form"'],
  [{}, 'received Object'],
  [[1], 'received 1'],
])('%o is not a root', (root, message) => {
  expect(() => serialize(root)).toThrow(TypeError);
  expect(() => serialize(root)).toThrow(message);
});

test('a wrong option is a TypeError', () => {
  expect(() => serialize(render(''), { include: 'a' })).toThrow(/lists of names/);
  expect(() => serialize(render(''), { format: 'json' })).toThrow(/format to be one of urlencoded/);
});

test('the submitter is in tree order', () => {
  const form = render(
    `<button name=mode value=draft>Save</button>${hidden('mode', 'live')}<button name=no>No</button>`,
  );
  const submitter = getByRole(form, 'button', { name: 'Save' });
  expect(serialize(form, { submitter })).toBe('mode=draft&mode=live');
  expect(serialize(form.elements, { submitter })).toBe('mode=draft&mode=live');
  expect(serialize(form, { submitter: null })).toBe('mode=live');
  submitter.disabled = true;
  expect(serialize(form, { submitter })).toBe('mode=live');
});

test('an image button that was not clicked is at 0, 0', () => {
  const form = render(`<input type=image name=map><input type=image>${text('a')}`);
  const [named, unnamed] = form.querySelectorAll('input');
  expect(serialize(form, { submitter: named })).toBe('map.x=0&map.y=0&a=');
  expect(serialize(form, { submitter: unnamed })).toBe('x=0&y=0&a=');
});

test('the submitter is checked as FormData checks it', () => {
  const form = render('<form><button type=button></button></form><form><button></button></form>');
  const [plain, foreign] = document.querySelectorAll('button');
  for (const submitter of [plain, 'save', {}]) {
    expect(() => serialize(form, { submitter })).toThrow(TypeError);
  }
  expect(thrownBy(() => serialize(form, { submitter: foreign })).name).toBe('NotFoundError');
});

test('what a form owns outside itself is in tree order, custom tags too', () => {
  const tag = (name, rest = '') => `<x-tag name=${name} ${rest}></x-tag>`;
  const form = render(
    `${tag('a', 'form=f')}${text('b', '', 'form=f')}${tag('no')}
    <form id=f>${text('c')}${tag('d')}${tag('no', 'form=g')}</form>
    <input type=image form=f name=e>${tag('f', 'form=f')}${text('g', '', 'form=f')}`,
  );
  const options = { submitter: form.nextElementSibling, inputReaders: { 'x-tag': () => '' } };
  expect(serialize(form, options)).toBe('a=&b=&c=&d=&e.x=0&e.y=0&f=&g=');
});

test.each([
  `<fieldset disabled>${text('off', '', 'form=f')}</fieldset><form id=f>${text('a')}</form>`,
  `<form id=f>${text('a')}</form><fieldset disabled>${text('off', '', 'form=f')}</fieldset>`,
  `<fieldset disabled><form id=f>${text('off')}</form></fieldset>${text('a', '', 'form=f')}`,
])('a disabled fieldset outside the form counts: %s', (html) => {
  expect(serialize(render(html))).toBe('a=');
});

test('a renamed control is not mistaken for what it was', () => {
  const form = render(text('a[x]', '1') + text('b', '2'));
  const both = () => [serialize(form), serialize(form, { hash: true })];
  expect(both()).toEqual(['a%5Bx%5D=1&b=2', { a: { x: '1' }, b: '2' }]);
  form.firstChild.name = 'c';
  expect(both()).toEqual(['c=1&b=2', { c: '1', b: '2' }]);
});

test('true in place of options says what to write, and map may pass its index', () => {
  const form = render(text('a', '1'));
  expect(() => serialize(form, true)).toThrow(/such as { hash: true }, but received true/);
  expect(() => toFormData({}, true)).toThrow(/such as { strict: true }/);
  expect(() => deserialize(form, {}, true)).toThrow(/such as { events: true }/);
  expect(() => serialize(form, { ignoredTypes: 'x' })).toThrow(/ignoredTypes to be a list/);
  expect([form, form].map(serialize)).toEqual(['a=1', 'a=1']);
});
