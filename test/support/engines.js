import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { ENGINES } from '../../scripts/browsers.js';
import { runPage } from '../../scripts/run-page.js';

/** For the checks that `npm test` runs in Chromium. */
export const OTHER_ENGINES = ENGINES.filter((engine) => engine !== 'chromium');

/**
 * Runs a page's checks in each engine, and reports each as a test. The page's default export
 * resolves to what `runChecks` gives. A browser that is missing fails the file.
 */
export async function testInEngines(pageUrl, { handle, engines = ENGINES } = {}) {
  for (const engine of engines) {
    const entry = fileURLToPath(pageUrl);
    const results = await runPage({ engine, entry, handle, query: `engine=${engine}` });
    describe(engine, () => {
      for (const { name, error } of results) test(name, () => expect(error).toBeUndefined());
    });
  }
}
