// A minimal test runner for pages in the three-engine suite, where vitest cannot run.

/** Throws unless the two values have the same JSON. */
export function same(actual, expected, context = '') {
  const [found, wanted] = [JSON.stringify(actual), JSON.stringify(expected)];
  if (found !== wanted) throw new Error(`expected ${wanted}\n   found ${found}\n${context}`);
}

/** Runs `{ name: async check }` one at a time, and resolves to `[{ name, error }]`. */
export async function runChecks(checks) {
  const results = [];
  for (const [name, check] of Object.entries(checks)) {
    try {
      await check();
      results.push({ name });
    } catch (error) {
      results.push({ name, error: [error, error.cause].filter(Boolean).join('\n') });
    }
  }
  return results;
}
