import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** Starts the examples' server, as `npm start` does but on a free port. */
export async function startExamples() {
  const server = spawn(process.execPath, ['examples/server.js'], {
    env: { ...process.env, PORT: '0' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const [origin] = String(await once(server.stdout, 'data')).match(/http:\S+\//);
  return { origin, stop: () => server.kill() };
}
