import { echo } from '../support/echo.js';
import { testInEngines } from '../support/engines.js';

await testInEngines(new URL('core.page.js', import.meta.url), { handle: echo });
