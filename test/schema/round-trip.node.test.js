// test/users/schema.test.js has the same property, with a browser's own submissions.
import fc from 'fast-check';
import { JSDOM } from 'jsdom';
import { expect, test } from 'vitest';
import { serialize } from '../../src/index.ts';
import { formSchema } from '../../src/schema/index.ts';
import { filledForm, schemaOf } from './generated.js';
import { LIBRARIES } from './libraries.js';

test('a value in a form parses to itself, from its object and from its text', async () => {
  const [form] = new JSDOM('<form></form>').window.document.forms;
  await fc.assert(
    fc.asyncProperty(filledForm, async ({ library, spec, value, html }) => {
      const s = LIBRARIES[library];
      const schema = formSchema(s.root(schemaOf(spec, s)));
      form.innerHTML = html;
      expect(await schema.parse(serialize(form, { format: 'object' }))).toEqual({ value });
      expect(await schema.parse(serialize(form))).toEqual({ value });
      expect(await schema.parse(value)).toEqual({ value });
    }),
    { seed: 23, numRuns: 200 },
  );
});
