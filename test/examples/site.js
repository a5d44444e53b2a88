// The examples' server behind a proxy, which adds the probe to each page and lets a test make trouble.
import { readFileSync } from 'node:fs';
import { request as forward } from 'node:http';
import { buffer } from 'node:stream/consumers';
import axe from 'axe-core';
import { listen } from '../support/server.js';
import { startExamples } from './start.js';

const PROBE = '<script src="/test/probe.js"></script>';
const OWN = {
  '/test/probe.js': ['text/javascript', readFileSync(new URL('probe.js', import.meta.url))],
  '/test/axe.js': ['text/javascript', axe.source],
  '/test/blank': ['text/html', '<!doctype html><head><link rel=icon href=data:,></head><body>'],
};

export async function startSite() {
  const examples = await startExamples();
  const site = {
    /** Functions by path. One gets the function that asks the server, and gives the answer. */
    troubles: new Map(),
    requests: [],
    /** Asks the server itself, as another user would. */
    fetch: (path, init) => fetch(examples.origin + path, init),
  };

  const ask = (request) =>
    new Promise((resolve, reject) => {
      const { url: path, method, headers } = request;
      const onward = forward(examples.origin, { path, method, headers }, async (answer) =>
        resolve({ status: answer.statusCode, headers: answer.headers, body: await buffer(answer) }),
      );
      request.pipe(onward.on('error', reject));
    });

  function answerTo(request, path) {
    const [type, body] = OWN[path] ?? [];
    if (body) return { status: 200, headers: { 'content-type': `${type}; charset=utf-8` }, body };
    const trouble = site.troubles.get(path);
    return trouble ? trouble(() => ask(request)) : ask(request);
  }

  const proxy = await listen(async (request, response) => {
    const [path] = request.url.split('?');
    site.requests.push(path);
    const answer = await answerTo(request, path);
    if (!answer) return response.destroy();
    const { status, headers = {}, body } = answer;
    const isPage = /html/.test(headers['content-type']) && !path.endsWith('frame.html');
    // Most of a run would go on fetching the same modules.
    if (path.endsWith('.js')) headers['cache-control'] = 'max-age=3600, immutable';
    response.writeHead(status, headers);
    response.end(isPage ? String(body).replace('<head>', `$&${PROBE}`) : body);
  });
  return Object.assign(site, {
    origin: `${proxy.url}/`,
    stop: () => (proxy.close(), examples.stop()),
  });
}

export const serverError = () => ({ status: 500 });
export const lostConnection = () => undefined;

/** A trouble that keeps each answer back until its `release` is called. */
export function slowAnswer() {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  const trouble = async (ask) => (await Promise.all([ask(), released]))[0];
  return Object.assign(trouble, { release });
}
