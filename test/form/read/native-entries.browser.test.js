import { expect, test, vi } from 'vitest';
import { userEvent } from 'vitest/browser';
import { serialize } from '../../../src/index.ts';
import { stars } from '../../support/custom-elements.js';
import { box, table, text } from '../../support/markup.js';
import { mount, render } from '../../support/render.js';

const around = (html) => text('a', '1') + html + text('z', '2');

test.each(
  table(
    ['html', 'options', 'expected'],
    [
      [around(stars('score', '4')), {}, 'a=1&score=4&z=2'],
      [around(stars('score', '4')), { hash: true }, { a: '1', score: '4', z: '2' }],
      [
        stars('score', '4', 'data-value-type=number') + stars('none') + box('b'),
        { hash: true, typed: true },
        { score: 4, none: null, b: false },
      ],
      [
        around(stars('score', '4')),
        { inputReaders: { default: (el, next) => `${next()}!` } },
        'a=1%21&score=4%21&z=2%21',
      ],
      [stars('score', '4'), { inputReaders: { 'x-stars': (el, next) => next() * 2 } }, 'score=8'],
      [stars('score', '4', 'id=k'), { keyExtractors: { default: (el) => el.id } }, 'k=4'],
      [stars('s', '1', 'class=no') + stars('s', '2'), { ignoredTypes: ['.no'] }, 's=2'],
      [stars('at', 'at[x]=1&at[y]=2'), { hash: true }, { at: { x: '1', y: '2' } }],
    ],
  ),
)('$html with $options', ({ html, options, expected }) => {
  expect(serialize(render(html), options)).toStrictEqual(expected);
});

test('part of a form has only its own custom elements', () => {
  const form = render(`<p>${stars('s', '1')}</p><p>${stars('s', '2')}</p>`);
  expect(serialize(form.lastChild)).toBe('s=2');
});

test('asking the browser fires no second event, and changes no DOM', () => {
  const form = render(around(stars('score', '4')));
  const listener = vi.fn((event) => event.formData.append('tone', 'warm'));
  form.parentNode.addEventListener('formdata', listener, true);
  const observer = new MutationObserver(() => {});
  observer.observe(document, { subtree: true, childList: true, attributes: true });
  expect(serialize(form)).toBe('a=1&score=4&z=2&tone=warm');
  expect(listener).toHaveBeenCalledExactlyOnceWith(expect.any(FormDataEvent));
  expect(observer.takeRecords()).toEqual([]);
});

test('an image button has the position of a real click', async () => {
  const form = render('<input type=image name=map style="display:block;width:40px;height:40px">');
  let body;
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    body = serialize(form, { submitter: event.submitter });
  });
  await userEvent.click(form.firstChild, { position: { x: 7, y: 3 } });
  expect(body).toBe('map.x=7&map.y=3');
});

test('a form in another window', () => {
  const { contentDocument, contentWindow } = mount('<iframe></iframe>').firstChild;
  contentDocument.body.innerHTML = `<form>${text('a[b]', '1')}<button name=go></button></form>`;
  const [form] = contentDocument.forms;
  expect(serialize(form, { hash: true, submitter: form.go })).toEqual({ a: { b: '1' }, go: '' });
  expect(serialize(form, { format: 'formdata' })).toBeInstanceOf(contentWindow.FormData);
});

test('a detached form, and one in a document with no window', () => {
  const html = `<form>${text('querySelectorAll', '1')}<fieldset disabled>${text('b')}</fieldset></form>`;
  const form = render(html);
  form.remove();
  expect(serialize(form)).toBe('querySelectorAll=1');
  expect(serialize(new DOMParser().parseFromString(html, 'text/html').forms[0])).toBe(
    'querySelectorAll=1',
  );
});

test("serialize in a listener for the browser's own event fires no other", () => {
  const form = render(text('a', '1'));
  const listener = vi.fn(() => serialize(form));
  form.addEventListener('formdata', listener);
  new FormData(form);
  expect(listener.mock.results).toEqual([{ type: 'return', value: 'a=1' }]);
});

test("an element's value property tells it from a silent one of its name", () => {
  const form = render(`<p>${stars('s')}</p><p>${stars('s', '4')}</p>`);
  form.querySelectorAll('x-stars').forEach((element, at) => (element.value = at * 4));
  expect([...form.children].map((part) => serialize(part))).toEqual(['', 's=4']);
});
