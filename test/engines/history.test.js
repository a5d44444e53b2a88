import { ISOLATED } from '../../scripts/run-page.js';
import { testInEngines } from '../support/engines.js';
import { invoice } from '../support/rows-markup.js';

await testInEngines(new URL('history.page.js', import.meta.url), {
  handle: (_, response) =>
    response
      .writeHead(200, { 'content-type': 'text/html', ...ISOLATED })
      .end(`<!doctype html><form>${invoice()}</form>`),
});
