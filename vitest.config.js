import { playwright } from '@vitest/browser-playwright';
import { defineConfig } from 'vitest/config';
import { findChromium, QUIET_CHROMIUM } from './scripts/browsers.js';

// A test's file name says where it runs: *.node.test.js in Node, *.browser.test.js in Chromium,
// and any other both in happy-dom and in Chromium.
const all = 'test/**/*.test.js';
const node = 'test/**/*.node.test.js';
const notNode = 'test/**/!(*.node).test.js';
const browser = 'test/**/*.browser.test.js';
// These are slow, or need more than `npm test` has: a build, three browsers, the registry, or real frameworks.
const apart =
  'test/{engines,examples,guard,install,libraries,package,react,runtimes,servers,users,widgets}/**';
// Long generated runs and exhaustive sweeps, for `npm run test:slow`.
const slow = [
  'test/compat/*differential.browser.test.js',
  'test/connect/{autosave-,}model.node.test.js',
  'test/node/{charsets,damaged,fuzz,small-heap}.node.test.js',
  'test/schema/{load-and-submit,round-trip}.node.test.js',
  'test/state/properties.test.js',
];

const project = (name, test) => ({ extends: true, test: { name, ...test } });

/** The three projects that share these files by their names. */
const environments = (prefix, include, exclude) => [
  project(`${prefix}node`, { include, exclude: [...exclude, notNode] }),
  project(`${prefix}happy-dom`, {
    include,
    exclude: [...exclude, node, browser],
    environment: 'happy-dom',
  }),
  project(`${prefix}chromium`, {
    include,
    exclude: [...exclude, node],
    globalSetup: 'test/support/global-server.js',
    browser: {
      enabled: true,
      headless: true,
      screenshotFailures: false,
      instances: [{ browser: 'chromium' }],
      provider: playwright({
        launchOptions: { executablePath: findChromium(), args: QUIET_CHROMIUM },
      }),
    },
  }),
];

export default defineConfig({
  // Found late, these would make Vite reload the page in the middle of a run.
  optimizeDeps: { entries: ['test/**/*.test.js', '!**/*.node.test.js', `!${apart}`] },
  test: {
    testTimeout: 60_000,
    hookTimeout: 120_000,
    projects: [
      ...environments('', [all], [apart, ...slow]),
      ...environments('slow-', slow, []),
      project('package', { include: ['test/package/*.test.js'] }),
      project('examples', {
        include: ['test/examples/*.test.js'],
        // Firefox is driven over a WebSocket, which Node 20 has only with this flag.
        execArgv: ['--experimental-websocket'],
        expect: { poll: { timeout: 10_000, interval: 20 } },
      }),
      project('install', { include: ['test/install/*.test.js'], hookTimeout: 900_000 }),
      project('users', { include: ['test/users/*.test.js'] }),
      project('widgets', { include: ['test/widgets/*.test.js'] }),
      project('libraries', { include: ['test/libraries/*.test.js'] }),
      project('react', { include: ['test/react/*.test.js'] }),
      project('runtimes', {
        include: ['test/runtimes/*.test.js'],
        globalSetup: 'test/runtimes/install-build.js',
      }),
      project('guard', { include: ['test/guard/*.test.js'] }),
      project('servers', { include: ['test/servers/*.test.js'] }),
      project('engines', { include: ['test/engines/*.test.js'] }),
    ],
  },
});
