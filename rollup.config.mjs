import { readFileSync, rmSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import terser from '@rollup/plugin-terser';
import { transform } from 'esbuild';
import { dts } from 'rollup-plugin-dts';

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));

// The exports map is the one list of entries: dist/x.js is built from src/x.ts.
const input = Object.fromEntries(
  Object.values(exports)
    .filter((target) => target.import)
    .map((target) => target.import.default.slice('./dist/'.length, -'.js'.length))
    .map((name) => [name, `src/${name}.ts`]),
);

const external = [/^node:/];

const typescript = {
  name: 'typescript',
  transform: (code, sourcefile) =>
    transform(code, { loader: 'ts', target: 'es2020', sourcemap: true, sourcefile }),
};

// What the `browser` field of package.json does for a bundler, for the script-tag builds.
const forBrowsers = {
  name: 'for-browsers',
  resolveId: (source, importer) =>
    source === './server.ts' ? resolve(dirname(importer), 'server.browser.ts') : null,
};

// A CommonJS module with only a default export is that export itself, so its types must say so.
const exportAssignment = {
  name: 'export-assignment',
  renderChunk: (code) => code.replace(/^export \{ (\w+) as default \};$/m, 'export = $1;'),
};

// The main entry also runs with no DOM, so its types must compile without the DOM's. These merge
// with the real interfaces where there are any.
const DOM_NAMES =
  'Element Document DocumentFragment HTMLElement HTMLInputElement HTMLSelectElement HTMLTextAreaElement HTMLButtonElement';
const domStandIns = ({ name }) =>
  name === 'index'
    ? `declare global {\n${DOM_NAMES.replace(/(\w+) ?/g, '  interface $1 {}\n')}}`
    : '';

// One file a module, so that bundlers can drop whole files and all entries share FormwireError.
const modules = (format, extension) => ({
  dir: 'dist',
  format,
  entryFileNames: `[name].${extension}`,
  preserveModules: true,
  preserveModulesRoot: 'src',
  exports: 'auto',
  // Test runners that take CommonJS cannot all run `import()`.
  dynamicImportInCjs: false,
  sourcemap: true,
});

const declarations = (extension, plugins) => ({
  dir: 'dist',
  entryFileNames: `[name].${extension}`,
  preserveModules: true,
  preserveModulesRoot: 'src',
  footer: domStandIns,
  plugins,
});

function scriptTag(file, source, name = 'Formwire') {
  const output = { format: 'umd', name, extend: true, sourcemap: true, inlineDynamicImports: true };
  return {
    input: source,
    plugins: [forBrowsers, typescript],
    output: [
      { ...output, file: `dist/${file}.umd.js` },
      { ...output, file: `dist/${file}.umd.min.js`, plugins: [terser()] },
    ],
  };
}

rmSync('dist', { recursive: true, force: true });

export default [
  {
    input: { ...input, 'http/server.browser': 'src/http/server.browser.ts' },
    external,
    plugins: [typescript],
    output: [modules('es', 'js'), modules('cjs', 'cjs')],
  },
  {
    input,
    external,
    plugins: [dts()],
    output: [declarations('d.ts'), declarations('d.cts', [exportAssignment])],
  },
  scriptTag('formwire', 'src/index.ts'),
  scriptTag('formwire-polyfill', 'src/polyfill/index.ts'),
  scriptTag('formwire-submit', 'src/submit/index.ts'),
  scriptTag('formwire-all', 'src/all.ts'),
  scriptTag('formwire-auto', 'src/auto/script-tag.ts'),
  scriptTag('backbone-syphon', 'src/compat/backbone-syphon.ts', 'Backbone.Syphon'),
];
