import { OTHER_ENGINES, testInEngines } from '../support/engines.js';
import { routes } from '../support/routes.js';

await testInEngines(new URL('enhance.page.js', import.meta.url), {
  handle: routes,
  engines: OTHER_ENGINES,
});
