import { test } from 'vitest';
import { LITE_CHECKS } from '../support/lite-checks.js';
import { render } from '../support/render.js';

test.each(Object.entries(LITE_CHECKS))('%s', (_, check) => check(render));
