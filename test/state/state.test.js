import { test } from 'vitest';
import { STATE_CHECKS } from '../support/state-checks.js';

for (const [name, check] of Object.entries(STATE_CHECKS)) test(name, check);
