// What runs inside each runtime: /receive reads a form, and /check runs one check of the contract.
import { readForm } from 'formwire/node';
import { describeFiles } from '../support/describe-files.js';
import { CONTRACT } from './contract.js';

export async function receive(request) {
  let body;
  try {
    body = await readForm(request, { limits: { fileSize: 3e6 } });
    return Response.json(await describeFiles(body.json()));
  } catch (error) {
    return new Response(error.stack, { status: error.statusCode ?? 500 });
  } finally {
    await body?.cleanup();
  }
}

export default {
  async fetch(request) {
    const { pathname, searchParams } = new URL(request.url);
    if (pathname === '/receive') return receive(request);
    const { group, name, server } = Object.fromEntries(searchParams);
    try {
      await CONTRACT[group][name](server);
      return new Response('passed');
    } catch (error) {
      return new Response([error, error.cause, error.stack].filter(Boolean).join('\n'));
    }
  },
};
