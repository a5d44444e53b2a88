import { testInEngines } from '../support/engines.js';

await testInEngines(new URL('fill.page.js', import.meta.url));
