import { test } from 'vitest';
import { FILL_CHECKS } from '../support/fill-checks.js';

for (const [name, check] of Object.entries(FILL_CHECKS)) test(name, check);
