import { expect, inject, test } from 'vitest';
import { request, Restful } from '../../src/http/index.ts';
import { text } from '../support/markup.js';
import { choose, render } from '../support/render.js';
import { testRequestContract } from '../support/request-contract.js';

const server = inject('server');
testRequestContract(server);

test.each([
  { follow: 3 },
  { compress: false },
  { dispatcher: {} },
  { method: 'POST', body: new ReadableStream() },
])('%o cannot work in a browser', async (options) => {
  await expect(request(server, options)).rejects.toThrow(/browser/);
});

test('Restful sends a form url-encoded, or as multipart when it has a file', async () => {
  const form = render(`${text('a[b]', 'x y')}<input type=file name=doc>`);
  const post = async () => JSON.parse(await Restful({ root: server }).post('echo', form));
  expect(await post()).toMatchObject({
    body: 'a%5Bb%5D=x+y&doc=',
    headers: { 'content-type': 'application/x-www-form-urlencoded' },
  });
  choose(form.elements.doc, new File(['bytes'], 'a.txt'));
  expect((await post()).body).toMatch(/filename="a.txt".*bytes/s);
});
