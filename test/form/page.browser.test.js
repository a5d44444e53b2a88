// The cost of a call follows the form: nothing searches the page around it.
import { afterEach, expect, test, vi } from 'vitest';
import { deserialize, serialize } from '../../src/index.ts';
import { table, text } from '../support/markup.js';
import { render } from '../support/render.js';

afterEach(() => vi.restoreAllMocks());

const rating = { inputReaders: { 'x-rating': () => 4 } };

test.each(
  table(
    ['inside', 'outside', 'sent', 'options'],
    [
      ['', '<button id=go form=f name=save></button>', 'a=1&save='],
      ['<input type=image id=go name=map>', '', 'a=1&map.x=0&map.y=0'],
      ['', '<input type=image id=go form=f name=map>', 'a=1&map.x=0&map.y=0'],
      [
        '<x-rating name=r></x-rating>',
        '<x-rating name=s form=f></x-rating>',
        'a=1&r=4&s=4',
        rating,
      ],
      ['', `<fieldset disabled>${text('b')}</fieldset>`, 'a=1'],
    ],
  ),
)('$inside in a form, and $outside after it', ({ inside, outside, sent, options }) => {
  const form = render(`<form id=f>${text('a')}${inside}</form>${outside}`);
  const submitter = document.getElementById('go');
  const searches = [Document.prototype, Element.prototype].flatMap((owner) =>
    ['querySelector', 'querySelectorAll'].map((method) => vi.spyOn(owner, method)),
  );
  deserialize(form, { a: 1 });
  const result = serialize(form, { ...options, submitter });
  const searched = new Set(searches.flatMap(({ mock }) => mock.contexts));
  expect(result).toBe(sent);
  expect([...searched]).toEqual([form]);
});
