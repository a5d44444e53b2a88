import { expect, inject, test } from 'vitest';
import { showErrors, submit } from '../../src/submit/index.ts';
import { hidden, number, text } from '../support/markup.js';
import { choose, mount, render } from '../support/render.js';
import { failureOf } from '../support/request-contract.js';

const server = inject('server');
const formOf = (attributes, html = '', path = '/echo') =>
  render(`<form action="${server}${path}" ${attributes}>${html}</form>`);
const sent = async (form, options) => (await submit(form, options)).json();
const onProgress = () => {};

test("json sends the object, with serialize's and request's options", async () => {
  const form = formOf('', `${number('a[n]', '1')}<input type=file name=doc>`);
  expect(await sent(form, { json: true })).toMatchObject({
    method: 'POST',
    body: '{"a":{"n":"1"}}',
    headers: { 'content-type': 'application/json' },
  });
  expect(
    await sent(form, {
      json: true,
      typed: true,
      exclude: ['doc'],
      method: 'patch',
      headers: { 'x-a': '1' },
    }),
  ).toMatchObject({ method: 'PATCH', body: '{"a":{"n":1}}', headers: { 'x-a': '1' } });
  choose(form.elements.doc, new File([], 'a.txt'));
  expect(await failureOf(submit(form, { json: true }))).toMatchObject({
    code: 'invalid-value',
    field: 'doc',
  });
  await expect(submit(formOf('method=get'), { json: true })).rejects.toThrow(/GET request cannot/);
});

test('method=dialog closes the dialog and sends nothing', async () => {
  const dialog = mount(
    '<dialog open><form method=dialog><button value=ok></button></form></dialog>',
  ).firstChild;
  const response = await submit(dialog.firstChild, {
    submitter: dialog.querySelector('button'),
    fetch: expect.unreachable,
  });
  expect([response.status, dialog.open, dialog.returnValue]).toEqual([204, false, 'ok']);
});

test('onProgress follows an upload to its end', async () => {
  const form = formOf(
    'method=post enctype=multipart/form-data',
    '<input type=file name=doc>',
    '/redirect?status=307',
  );
  choose(form.elements.doc, new File(['x'.repeat(300_000)], 'a.txt'));
  let last;
  const response = await submit(form, { onProgress: (event) => (last = event) });
  const { body } = await response.json();
  expect([last.loaded, last.total]).toEqual([body.length, body.length]);
  expect([response.url, response.redirected, response.headers.get('content-type')]).toEqual([
    `${server}/echo`,
    true,
    'text/plain; charset=utf-8',
  ]);
});

test.each([
  ['/hang', { timeout: 100 }, { code: 'timeout' }],
  ['/zeros?size=1000', { size: 999 }, { code: 'too-large' }],
  ['/cut', {}, { code: 'network' }],
  ['/echo', { keepalive: true }, { name: 'TypeError' }],
])('with onProgress, %s and %o fail as they do without', async (path, options, expected) => {
  expect(
    await failureOf(sent(formOf('method=post', text('a'), path), { ...options, onProgress })),
  ).toMatchObject(expected);
});

test('only a form can be submitted', async () => {
  await expect(submit(null)).rejects.toThrow(/a form, but received null/);
});

test("a blank action is the page, whatever hides the document's properties", async () => {
  const form = render('<img name=URL><img name=baseURI><form action=" "></form>');
  const response = await submit(form, { fetch: async (url) => new Response(url) });
  expect(await response.text()).toBe(`${location.origin}${location.pathname}?`);
});

test('an error for a control that is out of sight is returned, and does not block the form', () => {
  const form = render(text('a', '', 'hidden'));
  expect([showErrors(form, { a: 'No' }), form.checkValidity()]).toEqual([
    [{ name: 'a', message: 'No' }],
    true,
  ]);
});

test('with json, the methodField gives the method, from a hidden input or a button', async () => {
  const form = formOf(
    'method=post',
    `${hidden('_method', 'patch')}<button name=_method value=delete></button>`,
  );
  const methodOf = async (options) => (await sent(form, options)).method;
  expect(await methodOf({ json: true })).toBe('POST');
  expect(await methodOf({ methodField: '_method' })).toBe('POST');
  expect(await methodOf({ json: true, methodField: '_method' })).toBe('PATCH');
  expect(await methodOf({ json: true, methodField: '_method', submitter: form.lastChild })).toBe(
    'DELETE',
  );
});

test.each([
  ['application/x-www-form-urlencoded', 'a=%C3%A9'],
  ['multipart/form-data', '\xc3\xa9'],
  ['text/plain', 'a=\xc3\xa9'],
])('where the browser would not send UTF-8, %s says that it is', async (enctype, bytes) => {
  const form = formOf(`method=post enctype=${enctype} accept-charset=iso-8859-1`, text('a', 'é'));
  const { headers, body } = await sent(form);
  expect(headers['content-type']).toMatch(
    new RegExp(`^${enctype}(; boundary=.+)?; charset=UTF-8$`),
  );
  expect(body).toContain(bytes);
});

test("a page's own encoding counts too", async () => {
  const frame = mount('<iframe></iframe>').firstChild;
  const html = `<form method=post action="${server}/echo"></form>`;
  frame.src = URL.createObjectURL(new Blob([html], { type: 'text/html; charset=windows-1252' }));
  await new Promise((resolve) => (frame.onload = resolve));
  const { headers } = await sent(frame.contentDocument.forms[0]);
  expect(headers['content-type']).toBe('application/x-www-form-urlencoded; charset=UTF-8');
});

test("data is sent as JSON in place of the form's object", async () => {
  expect(await sent(formOf('', text('a')), { data: { b: [1] } })).toMatchObject({
    method: 'POST',
    body: '{"b":[1]}',
    headers: { 'content-type': 'application/json' },
  });
});
