import { fireEvent } from '@testing-library/dom';
import { expect, test } from 'vitest';
import { showErrors } from '../../src/submit/index.ts';
import { box, hidden, radio, table, text } from '../support/markup.js';
import { render } from '../support/render.js';

const shown = (form) =>
  [...form.querySelectorAll('input')].map((control) =>
    control.getAttribute('aria-invalid') === 'true' ? control.validationMessage : '',
  );
const issue = (...path) => [{ message: 'No', path }];

test.each(
  table(
    ['html', 'errors', 'expected', 'options'],
    [
      [text('a') + text('u[e]'), { 'u[e]': '<b>No</b>' }, ['', '<b>No</b>']],
      [text('u[e]'), { u: { e: ['No', 'Never'] } }, ['No\nNever']],
      [text('l[0][q]') + text('l[1][q]'), { 'l.1.q': ['No'] }, ['', 'No']],
      [text('l[0].q'), { 'l[0].q': 'No' }, ['No'], { notation: 'dot' }],
      [text('a.b'), { 'a.b': 'No' }, ['No']],
      [text('r[][q]') + text('r[][q]'), issue('r', 1, 'q'), ['', 'No']],
      [text('r[3]') + text('r[10]'), issue('r', 1), ['', 'No'], { compact: true }],
      [text('t[]') + text('t[]'), issue({ key: 't' }, { key: 1 }), ['', 'No']],
      [box('d[]', 'a') + box('d[]', 'b'), issue('d', 1), ['No', 'No']],
      [hidden('ok', '0') + box('ok', '1'), { ok: 'No' }, ['', 'No']],
      [text('t[]', '', 'readonly') + text('t[]') + text('t[]'), issue('t', 1), ['', 'No', '']],
      [text('t[]') + text('t[]', 'x'), issue('t', 0), ['', 'No'], { empty: false }],
      [text('a'), new Map([['a', 'No']]), ['No']],
      [text('a'), { a: [], b: null }, ['']],
    ],
  ),
)('$html shows $errors', ({ html, errors, expected, options }) => {
  const form = render(html);
  expect(showErrors(form, errors, options)).toEqual([]);
  expect(shown(form)).toEqual(expected);
});

test('returns the errors that no control can show', () => {
  const form = render(hidden('id') + text('u[e]'));
  expect(
    showErrors(form, [...issue('id'), ...issue('u'), ...issue('x', 0), ...issue()]).map(
      ({ name }) => name,
    ),
  ).toEqual(['id', 'u', 'x[0]', '']);
  expect(form.checkValidity()).toBe(true);
});

test('focuses the first in tree order, and an edit clears only its own', () => {
  const form = render(text('a', '', 'aria-invalid=false') + radio('r', '1') + radio('r', '2'));
  const [a, , second] = form.elements;
  showErrors(form, { r: 'Pick', a: 'No' });
  expect(document.activeElement).toBe(a);
  fireEvent.click(second);
  expect([shown(form), form.checkValidity()]).toEqual([['No', '', ''], false]);
  fireEvent.input(a);
  expect([a.getAttribute('aria-invalid'), form.checkValidity()]).toEqual(['false', true]);
});

test.each([
  ['the next call', (form) => showErrors(form, {})],
  ['a reset', (form) => form.reset()],
  [
    'submitting after a script changed it',
    (form) => ((form.elements.a.value = 'x'), form.lastChild.click()),
  ],
  [
    'submitting after an edit elsewhere',
    (form) => (fireEvent.input(form.elements.b), form.lastChild.click()),
  ],
])('%s clears all', (_, act) => {
  const form = render(`${text('a')}${text('b')}<button></button>`);
  form.addEventListener('submit', (event) => event.preventDefault());
  showErrors(form, { a: 'Must match b' });
  act(form);
  expect([shown(form), form.checkValidity()]).toEqual([['', ''], true]);
});
