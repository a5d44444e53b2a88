import { readForm } from '../../src/node/index.ts';
import { describeFiles } from './describe-files.js';

/** Answers with the object that `readForm` makes of the request. */
export async function receive(request, response) {
  const body = await readForm(request);
  const answer = JSON.stringify(await describeFiles(body.json()));
  await body.cleanup();
  response.setHeader('content-type', 'text/plain; charset=utf-8').end(answer);
}
