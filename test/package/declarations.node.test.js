import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { typeErrors } from '../support/typescript.js';

test('right calls compile to the right types, and wrong ones do not compile', () => {
  expect(typeErrors(['test/package/types/usage.ts'], { skipLibCheck: true })).toBe('');
});

// The interface is kept from release to release. Update with `npm test -- -u`, and only to add.
test('the public declarations are those of the snapshot', async () => {
  const files = readdirSync('dist', { recursive: true })
    .map((file) => file.replaceAll('\\', '/'))
    .filter((file) => file.endsWith('.d.ts'))
    .sort();
  const text = files.map(
    (file) =>
      `// ${file}\n${readFileSync(`dist/${file}`, 'utf8')
        .replace(/\/\*\*.*?\*\//gs, '')
        .replace(/^\s*\n/gm, '')}`,
  );
  await expect(text.join('\n')).toMatchFileSnapshot('declarations.snap');
});
