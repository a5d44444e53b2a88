import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { publicInterface } from '../support/public-interface.js';
import { typeErrors } from '../support/typescript.js';

test('right calls compile to the right types, and wrong ones do not compile', () => {
  expect(
    typeErrors(
      ['usage.ts', 'react.tsx'].map((file) => `test/package/types/${file}`),
      { skipLibCheck: true, jsx: 'react-jsx' },
    ),
  ).toBe('');
});

// The interface is kept from release to release. Update with `npm run test:package -- -u`, and only to add.
test('the public declarations are those of the snapshot', async () => {
  const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
  const entries = Object.values(exports).flatMap((target) => target.import?.types ?? []);
  await expect(publicInterface(entries)).toMatchFileSnapshot('declarations.snap');
});
