import { expect, test } from 'vitest';
import { combine, defaultHandlers, gather, getFormData } from '../../src/compat/form-gather.ts';
import { box, number, radio, select, text, ticked } from '../support/markup.js';
import { render } from '../support/render.js';

test('the default handlers', () => {
  const radios = radio('r', '1') + radio('r', '2', 'checked') + radio('r', '3');
  const form = render(
    `${text('a[b]')}${number('n', '42')}${number('blank')}<input type=date name=d value=2030-01-15>${ticked('on', '1')}${box('off')}${radios}${select('s', ['x', 'y*'])}${select('m', ['x*', 'y'], 'multiple')}<input type=file name=f><button name=b></button><input>`,
  );
  expect(getFormData(form)).toStrictEqual({
    'a[b]': '',
    n: 42,
    blank: null,
    d: new Date('2030-01-15'),
    on: '1',
    off: null,
    r: [null, '2', null],
    s: 'y',
    m: ['x'],
    f: null,
  });
});

test('gather takes an array or a collection, and gives the context', () => {
  const element = render(ticked('a', '1')).firstChild;
  const context = {
    element,
    tagName: 'input',
    type: 'checkbox',
    value: '1',
    checked: true,
    multiple: false,
  };
  expect(gather([element, document.createTextNode('')], (given) => given)).toEqual({ a: context });
  expect(gather({ length: 1, item: () => element }, ({ value }) => value)).toEqual({ a: '1' });
});

test('a handler may end the chain, or change what goes in and out', () => {
  const form = render(text('a', ' x ') + text('secret', 'y'));
  const hide = (context, next) => (context.element.name === 'secret' ? '*' : `${next(context)}!`);
  const trim = (context, next) => next({ ...context, value: context.value.trim() });
  expect(gather(form.elements, combine(hide, trim, ...defaultHandlers))).toEqual({
    a: 'x!',
    secret: '*',
  });
});

test('__proto__ is an own key', () => {
  expect(Object.keys(getFormData(render(text('__proto__', '1'))))).toEqual(['__proto__']);
});
