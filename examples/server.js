// Serves the examples on loopback. `npm start` runs it; PORT picks the port.
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname } from 'node:path';
import { coffeePage } from './guard/page.js';
import { invoiceApi } from './invoice/api.js';
import { orderApi } from './react/api.js';
import { reactBundle } from './react/bundle.js';
import { reviewsPage } from './server-rendered/page.js';
import { signUpApi } from './sign-up/api.js';
import { handleApi, shopApi } from './steps/api.js';
import { uploadApi } from './upload/api.js';

const DEFAULT_PORT = 4173;
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };
const ROUTES = new Map([
  ['/api/handle', handleApi],
  ['/api/invoice', invoiceApi],
  ['/api/order', orderApi],
  ['/api/shop', shopApi],
  ['/api/sign-up', signUpApi],
  ['/api/upload', uploadApi],
  ['/guard/', coffeePage],
  ['/react/bundle.js', reactBundle],
  ['/server-rendered/', reviewsPage],
]);
/** The folders outside examples/ that import maps name. */
const PACKAGES = ['/dist/', '/node_modules/zod/'];

/** Parsing a URL has resolved every `..`, so a path cannot lead out of these folders. */
function fileFor(path) {
  const isPackage = PACKAGES.some((folder) => path.startsWith(folder));
  return new URL(
    isPackage ? `..${path}` : `.${path.replace(/\/$/, '/index.html')}`,
    import.meta.url,
  );
}

async function answer(request) {
  const url = new URL(request.url, 'http://localhost');
  const { pathname } = url;
  if (pathname === '/') return { status: 302, headers: { location: '/playground/' } };
  if (/^\/[\w-]+$/.test(pathname)) return { status: 302, headers: { location: `${pathname}/` } };
  if (ROUTES.has(pathname)) return ROUTES.get(pathname)(request, url);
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
