// Serves app.js with the runtime's own server, and prints the port.
import app, { receive } from './app.js';

const hostname = '127.0.0.1';
const announce = ({ port }) => console.log(JSON.stringify({ port }));

if (globalThis.Bun) announce(globalThis.Bun.serve({ hostname, port: 0, fetch: app.fetch }));
else if (globalThis.Deno)
  globalThis.Deno.serve({ hostname, port: 0, onListen: announce }, app.fetch);
else {
  const { createServer } = await import('node:http');
  const server = createServer(async (request, response) => {
    const answer = await (request.url === '/receive'
      ? receive(request)
      : app.fetch(new Request(`http://${hostname}${request.url}`)));
    response.writeHead(answer.status).end(await answer.text());
  }).listen(0, hostname, () => announce(server.address()));
}
