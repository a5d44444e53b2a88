import { testInEngines } from '../support/engines.js';

await testInEngines(new URL('polyfill.page.js', import.meta.url));
