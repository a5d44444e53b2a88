// Error bodies by shape. Those of real servers are in test/servers, and of Node's own libraries in
// real-bodies.node.test.js. ASP.NET's, Spring's, RFC 9457's and JSON:API's follow their documents.
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { forAspNet, forDjango, forRails } from '../../src/presets/index.ts';
import { showErrors } from '../../src/submit/index.ts';
import { table, text } from '../support/markup.js';
import { render } from '../support/render.js';

const FIELDS = ['email', 'password', 'lines[0][qty]', 'lines[1][qty]'];
/** Fields with the names that bodies use for their own parts. */
const DECOYS = ['message', 'title', 'path', 'errors', 'name', 'detail', 'type', 'body', 'status'];

/** The messages by the name of the control that has them, and under `returned` the others. */
function outcome(names, body, options) {
  const form = render(names.map((name) => text(name)).join(''));
  const returned = showErrors(form, body, options).map(
    ({ name, message }) => `${name}: ${message}`,
  );
  const marked = [...form.querySelectorAll('[aria-invalid]')];
  const shown = marked.map(({ name, validationMessage }) => [name, validationMessage]);
  return { ...Object.fromEntries(shown), ...(returned.length && { returned }) };
}

const data = { email: 1, lines: [{ qty: 1 }, {}] };
const zodError = z
  .object({ email: z.string('Taken'), lines: z.array(z.object({ qty: z.number('Few') })) })
  .safeParse(data).error;
const both = { email: 'Taken', 'lines[1][qty]': 'Few' };
const email = { email: 'Taken' };
const qty = { 'lines[1][qty]': 'Few' };

const BODIES = [
  [{ email: [{ message: 'Taken', code: 'unique' }] }, email],
  [{ password: { value: 'hunter2', msg: 'Short', path: 'password' } }, { password: 'Short' }],
  [{ password: { value: 'hunter2', rule: 'min' } }, { password: 'Invalid value' }],
  [{ password: [{ error: 'too_short', value: 'hunter2' }] }, { password: 'too_short' }],
  [[{ path: 'email', msg: 'Taken' }], email],
  [[{ name: 'lines[1][qty]', message: 'Few' }], qty],
  [[{ name: '', message: 'Later' }], { returned: [': Later'] }],
  [{ detail: [{ loc: ['body', 'lines', 1, 'qty'], msg: 'Few', type: 'missing', input: {} }] }, qty],
  [{ detail: [{ loc: ['body'], msg: 'No body' }] }, { returned: [': No body'] }],
  [[{ instancePath: '/email', message: 'Taken' }], email],
  [{ lines: [{}, { qty: ['Few'] }] }, qty],
  [{ lines: { 1: { qty: ['Few'] } } }, qty],
  [{ message: 'Invalid.', errors: { email: ['Taken'] } }, email],
  [{ errors: { email: 'Taken' }, data: { password: 'hunter2' } }, email],
  [
    {
      success: false,
      error: { message: 'Invalid', details: [{ path: ['email'], message: 'Taken' }] },
    },
    email,
  ],
  [{ errors: { email: ['Taken'], other: ['Odd'] } }, { ...email, returned: ['other: Odd'] }],
  [
    {
      type: 'https://example.org/invalid',
      title: 'Invalid',
      errors: [
        { pointer: '#/email', detail: 'Taken' },
        { pointer: '#/lines/1/qty', detail: 'Few' },
      ],
    },
    both,
  ],
  [
    {
      type: 'about:blank',
      title: 'Invalid',
      'invalid-params': [{ name: 'email', reason: 'Taken' }],
    },
    email,
  ],
  [
    { type: 'about:blank', title: 'Conflict', status: 409, detail: 'Too late' },
    { returned: [': Too late'] },
  ],
  [
    {
      errors: [
        {
          status: '422',
          source: { pointer: '/data/attributes/email' },
          title: 'Invalid',
          detail: 'Taken',
        },
        { status: '422', source: { pointer: '/data' }, title: 'Incomplete' },
      ],
    },
    { ...email, returned: [': Incomplete'] },
  ],
  [
    {
      timestamp: '2030-01-15T09:30:00Z',
      status: 400,
      error: 'Bad Request',
      message: 'Validation failed',
      path: '/orders',
      errors: [
        {
          codes: ['Min'],
          arguments: [{}],
          defaultMessage: 'Few',
          field: 'lines[1].qty',
          rejectedValue: 0,
        },
        { codes: ['Valid'], defaultMessage: 'Odd', objectName: 'order' },
      ],
    },
    { ...qty, returned: [': Odd'] },
  ],
  [{ status: 400, error: 'Bad Request', path: '/email' }, { returned: [': Bad Request'] }],
  [zodError, both],
  [zodError.issues, both],
  [z.treeifyError(zodError), both],
  [z.formatError(zodError), both],
  [
    { formErrors: ['Odd'], fieldErrors: { email: ['Taken'] } },
    { ...email, returned: [': Odd'] },
  ],
  [v.safeParse(v.object({ email: v.string('Taken') }), data).issues, email],
];

test.each(BODIES)('%j', (body, expected) => {
  expect(outcome(FIELDS, body)).toEqual(expected);
  expect(outcome([...FIELDS, ...DECOYS], body)).toEqual(expected);
});

test.each(
  table(
    ['names', 'body', 'expected', 'options'],
    [
      [DECOYS, { name: 'No', message: 'Never' }, { name: 'No', message: 'Never' }],
      [
        DECOYS,
        { title: ['No'], path: ['No'], errors: ['Few'] },
        { title: 'No', path: 'No', errors: 'Few' },
      ],
      [
        DECOYS,
        { errors: { errors: ['No'], message: ['Never'] } },
        { errors: 'No', message: 'Never' },
      ],
      [DECOYS, { errors: [{ message: 'No', code: 'x' }] }, { errors: 'No' }],
      [DECOYS, { detail: [{ loc: ['body', 'body'], msg: 'No' }] }, { body: 'No' }],
      [['r[0][title]'], { r: [{ title: 'No' }] }, { 'r[0][title]': 'No' }],
      [['details[color]'], { details: { color: ['No'] } }, { 'details[color]': 'No' }],
      [['[0][qty]', '[1][qty]'], [{}, { qty: ['Few'] }], { '[1][qty]': 'Few' }],
      [
        ['a/b', 'c d'],
        [
          { pointer: '#/a~1b', detail: '1' },
          { pointer: '#/c%20d', detail: '2' },
        ],
        { 'a/b': '1', 'c d': '2' },
      ],
      [FIELDS, { message: 'Invalid', email: ['Taken'] }, { ...email, returned: [': Invalid'] }],
      [FIELDS, { errors: ['Email is taken'] }, { returned: [': Email is taken'] }],
      [FIELDS, { detail: 'Not yours' }, { returned: [': Not yours'] }],
      [
        ['Email', 'Lines[1].Qty', 'Title'],
        {
          title: 'Invalid',
          status: 400,
          errors: { email: ['Taken'], '$.lines[1].qty': ['Few'], '': ['Odd'] },
        },
        { Email: 'Taken', 'Lines[1].Qty': 'Few', returned: [': Odd'] },
        forAspNet,
      ],
      [
        ['post[author_id]', 'post[on(1i)]', 'post[on(2i)]', 'post[links_attributes][9][url]'],
        { author: ['1'], on: ['2'], 'links[0].url': ['3'], base: ['4'] },
        {
          'post[author_id]': '1',
          'post[on(1i)]': '2',
          'post[on(2i)]': '2',
          'post[links_attributes][9][url]': '3',
          returned: ['base: 4'],
        },
        forRails,
      ],
      [
        ['links-1-url', 'at_0', 'at_1'],
        { links: [{}, { url: ['1'] }], at: ['2'] },
        { 'links-1-url': '1', at_0: '2', at_1: '2' },
        forDjango,
      ],
    ],
  ),
)('$body on $names', ({ names, body, expected, options }) => {
  expect(outcome(names, body, options)).toEqual(expected);
});

test('a response that is not parsed yet is a TypeError', () => {
  for (const body of [new Response('{}'), Promise.resolve({}), '{}']) {
    expect(() => showErrors(render(''), body)).toThrow(/a parsed body/);
  }
});
