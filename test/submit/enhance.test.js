import { test } from 'vitest';
import { enhanceChecks, replyPath } from '../support/enhance-checks.js';

// The same checks meet a real server in test/engines.
async function answer(url) {
  const { status, body } = Object.fromEntries(new URL(url).searchParams);
  return new Response(body, {
    status,
    statusText: status === '500' ? 'Internal Server Error' : '',
  });
}

for (const [name, check] of Object.entries(enhanceChecks(replyPath, answer))) test(name, check);
