import Ajv from 'ajv';
import { body, validationResult } from 'express-validator';
import { JSDOM } from 'jsdom';
import { expect, test } from 'vitest';
import { showErrors } from '../../src/submit/index.ts';

const data = { password: 'hunter2', lines: [{ qty: 1 }, {}] };

function shown(errors) {
  const { document } = new JSDOM(`<form>
    <input name=password><p data-error-for=password></p><input name=path><input name=message>
    <input name=lines[0][qty]><input name=lines[1][qty]><p data-error-for=lines[1][qty]></p></form>`)
    .window;
  expect(showErrors(document.forms[0], JSON.parse(JSON.stringify(errors)))).toEqual([]);
  expect(document.querySelectorAll('[aria-invalid]')).toHaveLength(2);
  return [...document.querySelectorAll('p')].map(({ textContent }) => textContent);
}

test("Ajv's errors, with a missing property on its own field", () => {
  const validate = new Ajv({ allErrors: true, verbose: true, strict: false }).compile({
    properties: { password: { minLength: 8 }, lines: { items: { required: ['qty'] } } },
  });
  validate(data);
  const expected = ['must NOT have fewer than 8 characters', "must have required property 'qty'"];
  expect(shown(validate.errors)).toEqual(expected);
  expect(shown({ errors: validate.errors })).toEqual(expected);
});

test("express-validator's errors, as a list and mapped", async () => {
  const request = { body: data };
  await body('password', 'Short').isLength({ min: 8 }).run(request);
  await body('lines.*.qty', 'Few').exists().run(request);
  const result = validationResult(request);
  for (const errors of [
    result.array(),
    { errors: result.array() },
    result.mapped(),
    { errors: result.mapped() },
  ]) {
    expect(shown(errors)).toEqual(['Short', 'Few']);
  }
});
