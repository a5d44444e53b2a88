import { OTHER_ENGINES, testInEngines } from '../support/engines.js';

await testInEngines(new URL('state.page.js', import.meta.url), { engines: OTHER_ENGINES });
