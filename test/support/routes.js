import { gzipSync } from 'node:zlib';
import { echo } from './echo.js';

const ROUTES = {
  '/hang': () => {},
  '/drip': (response) => response.write('a'.repeat(2048)),
  '/cut': (response) =>
    response.writeHead(200, { 'content-length': 9999 }).write('a', () => response.destroy()),
  '/zeros': (response, query) =>
    response
      .writeHead(200, { 'content-encoding': 'gzip' })
      .end(gzipSync(Buffer.alloc(+query.get('size')))),
  '/redirect': (response, query) =>
    response
      .writeHead(+(query.get('status') ?? 302), {
        location: query.get('to') ?? '/echo',
        ...(query.has('policy') && { 'referrer-policy': query.get('policy') }),
      })
      .end(),
  '/bytes': (response, query) =>
    response
      .writeHead(200, query.has('type') ? { 'content-type': query.get('type') } : {})
      .end(Buffer.from(query.get('hex') ?? '', 'hex')),
  '/loop': (response) => response.writeHead(302, { location: '/loop' }).end(),
  '/reply': (response, query) =>
    response
      .writeHead(+(query.get('status') ?? 200), {
        'content-type': query.get('type') ?? 'text/plain',
        'set-cookie': ['a=1', 'b=2'],
      })
      .end(query.get('body') ?? ''),
};

/** Answers these routes, and echoes any other request. */
export function routes(request, response) {
  const { pathname, searchParams } = new URL(request.url, 'http://localhost');
  for (const name of ['origin', 'headers', 'methods'])
    response.setHeader(`access-control-allow-${name}`, '*');
  if (request.method === 'OPTIONS') response.end();
  else if (pathname in ROUTES)
    request.resume().on('end', () => ROUTES[pathname](response, searchParams));
  else echo(request, response).catch(() => response.destroy());
}
