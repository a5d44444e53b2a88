// Serves the examples on loopback. `npm start` runs it; PORT picks the port.
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname } from 'node:path';
import { invoiceApi } from './invoice/api.js';
import { signUpApi } from './sign-up/api.js';
import { uploadApi } from './upload/api.js';

const DEFAULT_PORT = 4173;
const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.map': 'application/json',
};
const APIS = new Map([
  ['/api/invoice', invoiceApi],
  ['/api/sign-up', signUpApi],
  ['/api/upload', uploadApi],
]);

/** Parsing a URL has resolved every `..`, so a path cannot lead out of these folders. */
function fileFor(path) {
  return new URL(
    path.startsWith('/dist/') ? `..${path}` : `.${path.replace(/\/$/, '/index.html')}`,
    import.meta.url,
  );
}

async function answer(request) {
  const { pathname } = new URL(request.url, 'http://localhost');
  if (pathname === '/') return { status: 302, headers: { location: '/playground/' } };
  if (/^\/[\w-]+$/.test(pathname)) return { status: 302, headers: { location: `${pathname}/` } };
  if (APIS.has(pathname)) return APIS.get(pathname)(request);
  const file = fileFor(pathname);
  const body = await readFile(file).catch(() => undefined);
  if (!body) return { status: 404, json: { message: 'Not found' } };
  return { body, headers: { 'content-type': `${TYPES[extname(file.pathname)]}; charset=utf-8` } };
}

const server = createServer(async (request, response) => {
  const {
    status = 200,
    json,
    body = JSON.stringify(json),
    headers = { 'content-type': 'application/json' },
  } = await answer(request).catch(({ status = 500, message }) => ({ status, json: { message } }));
  response.writeHead(status, headers).end(body);
});

server.on('listening', () =>
  console.log(`The playground is at http://127.0.0.1:${server.address().port}/`),
);
server.on('error', (error) => {
  if (error.code !== 'EADDRINUSE' || process.env.PORT) throw error;
  server.listen(0, '127.0.0.1');
});
server.listen(Number(process.env.PORT ?? DEFAULT_PORT), '127.0.0.1');
