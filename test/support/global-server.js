import { routes } from './routes.js';
import { listen } from './server.js';

/** Gives tests in the browser a real server, as `inject('server')`. */
export default async function (project) {
  const { url, close } = await listen(routes);
  project.provide('server', url);
  return close;
}
