import { ISOLATED } from '../../scripts/run-page.js';
import { echo } from '../support/echo.js';
import { testInEngines } from '../support/engines.js';
import { receive } from '../support/receive.js';

await testInEngines(new URL('wire.page.js', import.meta.url), {
  handle(request, response) {
    response.setHeaders(new Headers(ISOLATED));
    return (request.url === '/receive' ? receive : echo)(request, response);
  },
});
