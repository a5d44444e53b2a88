import { test } from 'vitest';
import { ROWS_CHECKS } from '../support/rows-checks.js';

for (const [name, check] of Object.entries(ROWS_CHECKS)) test(name, check);
