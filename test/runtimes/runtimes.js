// Starts app.js in each runtime. The programs are taken from their platform's package, so that no
// install script has to run.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const here = fileURLToPath(new URL('.', import.meta.url));
const { platform, arch } = process;

/** No update checks, telemetry or crash reports, and no proxy between a test and its servers. */
const QUIET = {
  DENO_NO_UPDATE_CHECK: '1',
  DO_NOT_TRACK: '1',
  BUN_ENABLE_CRASH_REPORTING: '0',
  NO_COLOR: '1',
  NO_PROXY: '127.0.0.1',
  no_proxy: '127.0.0.1',
};

function program(path) {
  const full = join(here, 'node_modules', path);
  if (!existsSync(full)) throw new Error(`${path} is not installed. Run npm run test:runtimes.`);
  return full;
}

/** Resolves once the process has written `{ "port": … }` to the descriptor. */
export async function launch(command, args, folder, descriptor = 1) {
  const child = spawn(command, args, {
    cwd: here,
    env: { ...process.env, ...QUIET, TMPDIR: folder, DENO_DIR: join(folder, 'deno') },
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
  let log = '';
  child.stderr.on('data', (text) => (log += text));
  const closed = once(child, 'close');
  const [line] = await Promise.race([
    once(createInterface(child.stdio[descriptor]), 'line'),
    closed.then(() => Promise.reject(new Error(`${command} ended: ${log}`))),
  ]);
  return {
    url: `http://127.0.0.1:${JSON.parse(line).port}`,
    stop: () => (child.kill('SIGKILL'), closed),
  };
}

export const nodeProgram = (version) => program(`node${version}-${platform}-${arch}/bin/node`);

const node =
  (version, ...flags) =>
  (folder) =>
    launch(version ? nodeProgram(version) : process.execPath, [...flags, 'serve.js'], folder);

function bun(folder) {
  const path = `@oven/bun-${platform}-${arch.replace('arm64', 'aarch64')}/bin/bun`;
  return launch(program(path), ['--no-install', 'serve.js'], folder);
}

function deno(folder) {
  const path = `@deno/${platform}-${arch}${platform === 'linux' ? '-glibc' : ''}/deno`;
  const allowed = ['read', 'env', `write=${folder}`, 'net=127.0.0.1'].map((it) => `--allow-${it}`);
  return launch(program(path), ['run', '--no-lock', ...allowed, 'serve.js'], folder);
}

const WORKERD_CONFIG = `
using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (
  services = [
    (name = "main", worker = (
      modules = [(name = "app.js", esModule = embed "app.js")],
      compatibilityDate = "2026-01-01",
      compatibilityFlags = ["nodejs_compat"],
      globalOutbound = "loopback",
    )),
    (name = "loopback", network = (allow = ["127.0.0.1/32"])),
  ],
  sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
);`;

const workerd = (target) => async (folder) => {
  await build({
    entryPoints: [join(here, 'app.js')],
    outdir: folder,
    bundle: true,
    format: 'esm',
    platform: target,
    external: ['node:*'],
  });
  const config = join(folder, 'config.capnp');
  writeFileSync(config, WORKERD_CONFIG);
  const path = `@cloudflare/workerd-${platform}-${arch.replace('x64', '64')}/bin/workerd`;
  return launch(program(path), ['serve', config, '--control-fd=3'], folder, 3);
};

/** Each runtime, with the groups of contract.js that hold in it beside `everywhere`. */
export const RUNTIMES = [
  { name: 'this Node', start: node(), groups: ['server', 'node'] },
  { name: 'Node 22', start: node(22), groups: ['server', 'node'] },
  { name: 'Node 24', start: node(24), groups: ['server', 'node'] },
  // Importing undici swaps the dispatcher under the built-in fetch.
  { name: 'this Node with undici', start: node(0, '--import=undici'), groups: ['server', 'node'] },
  { name: 'Node 22 with undici', start: node(22, '--import=undici'), groups: ['server', 'node'] },
  { name: 'Bun', start: bun, groups: ['server', 'not node', 'large files'] },
  { name: 'Deno', start: deno, groups: ['server', 'not node', 'large files'] },
  { name: 'workerd', start: workerd('neutral'), groups: ['server', 'not node'] },
  {
    name: 'workerd, bundled as for a browser',
    start: workerd('browser'),
    groups: ['browser', 'not node'],
  },
];
