import { testInEngines } from '../support/engines.js';

await testInEngines(new URL('state.page.js', import.meta.url));
