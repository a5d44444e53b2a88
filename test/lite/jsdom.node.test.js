import { JSDOM } from 'jsdom';
import { test } from 'vitest';
import { LITE_CHECKS } from '../support/lite-checks.js';

const render = (html) => new JSDOM(`<form>${html}</form>`).window.document.forms[0];

test.each(Object.entries(LITE_CHECKS))('%s', (_, check) => check(render));
