import { buffer } from 'node:stream/consumers';
import { ISOLATED } from '../../scripts/run-page.js';

/** Answers with the request as JSON. Each character of `body` is one byte. */
export async function echo(request, response) {
  const body = (await buffer(request)).toString('latin1');
  const { method, url, headers } = request;
  response.writeHead(200, { 'content-type': 'text/plain; charset=utf-8', ...ISOLATED });
  response.end(JSON.stringify({ method, url, headers, body }));
}
