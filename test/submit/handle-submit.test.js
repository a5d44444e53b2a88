import * as v from 'valibot';
import { expect, test, vi } from 'vitest';
import { z } from 'zod';
import { handleSubmit } from '../../src/submit/index.ts';
import { number, text } from '../support/markup.js';
import { render } from '../support/render.js';

const html = `${text('user[name]', ' Ada ')}${number('user[age]', '36')}<button name=go value=save></button>`;
const idle = (form) => vi.waitFor(() => expect(form.hasAttribute('aria-busy')).toBe(false));

test('gives the handler the object and the event, until it is unwired', () => {
  const form = render(html);
  const handler = vi.fn();
  const unwire = handleSubmit(form, handler, { typed: true });
  form.requestSubmit(form.elements.go);
  expect(handler).toHaveBeenCalledExactlyOnceWith(
    { user: { name: ' Ada ', age: 36 }, go: 'save' },
    expect.objectContaining({ defaultPrevented: true }),
  );
  unwire();
  form.dispatchEvent(new Event('submit'));
  expect(handler).toHaveBeenCalledOnce();
});

test('ignores a submit while one is pending, and always recovers', async () => {
  const form = render(html);
  const [onError, failure] = [vi.fn(), new Error('offline')];
  let reject;
  const handler = vi
    .fn()
    .mockImplementationOnce(() => new Promise((_, fail) => (reject = fail)))
    .mockImplementationOnce(() => {
      throw failure;
    });
  handleSubmit(form, handler, { onError });

  form.requestSubmit();
  form.requestSubmit();
  expect([handler.mock.calls.length, form.getAttribute('aria-busy')]).toEqual([1, 'true']);
  reject(failure);
  await idle(form);
  form.requestSubmit();
  form.requestSubmit();
  await vi.waitFor(() => expect(onError.mock.calls).toEqual([[failure], [failure]]));
  expect(handler).toHaveBeenCalledTimes(3);
});

test.each([
  [
    'zod',
    z.object({
      user: z.object({ name: z.string().trim(), age: z.coerce.number().min(40, 'Too young') }),
    }),
  ],
  [
    'valibot',
    v.object({
      user: v.object({
        name: v.pipe(v.string(), v.trim()),
        age: v.pipe(v.string(), v.transform(Number), v.minValue(40, 'Too young')),
      }),
    }),
  ],
])("a %s schema's issues are shown, and its output is handled", async (_, schema) => {
  const form = render(html);
  const age = form.elements['user[age]'];
  const handler = vi.fn();
  handleSubmit(form, handler, { schema });
  form.requestSubmit();
  await idle(form);
  expect([age.validationMessage, handler.mock.calls]).toEqual(['Too young', []]);

  age.value = '41';
  age.dispatchEvent(new Event('input', { bubbles: true }));
  form.requestSubmit();
  await idle(form);
  expect(handler.mock.calls[0][0]).toEqual({ user: { name: 'Ada', age: 41 } });
});

test('an issue with no control is an error', async () => {
  const form = render(html);
  const onError = vi.fn();
  handleSubmit(form, expect.unreachable, {
    schema: z.object({ id: z.string('Missing') }),
    onError,
  });
  form.requestSubmit();
  await vi.waitFor(() =>
    expect(onError).toHaveBeenCalledWith(
      expect.objectContaining({ code: 'invalid-value', field: 'id' }),
    ),
  );
});

test('a form that is wired anew stays busy with its pending submit', async () => {
  const form = render(html);
  let finish;
  const unwire = handleSubmit(form, () => new Promise((resolve) => (finish = resolve)));
  form.requestSubmit();
  unwire();
  const handler = vi.fn();
  handleSubmit(form, handler);
  form.requestSubmit();
  finish();
  await idle(form);
  form.requestSubmit();
  expect(handler).toHaveBeenCalledOnce();
});
