import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { ENGINES } from '../../scripts/browsers.js';
import { runPage } from '../../scripts/run-page.js';

/**
 * Runs a page's checks in Chromium, Firefox and WebKit, and reports each as a test. The page's
 * default export resolves to what `runChecks` gives. A browser that is missing fails the file.
 */
export async function testInEngines(pageUrl, handle) {
  for (const engine of ENGINES) {
    const entry = fileURLToPath(pageUrl);
    const results = await runPage({ engine, entry, handle, query: `engine=${engine}` });
    describe(engine, () => {
      for (const { name, error } of results) test(name, () => expect(error).toBeUndefined());
    });
  }
}
