import { testInEngines } from '../support/engines.js';

await testInEngines(new URL('lite.page.js', import.meta.url));
