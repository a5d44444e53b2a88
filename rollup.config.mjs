import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import terser from '@rollup/plugin-terser';
import { transform } from 'esbuild';

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));

// The exports map is the one list of entries: dist/x.js is built from src/x.ts.
const entries = Object.values(exports).flatMap((target) => target.import ?? []);
const nameOf = (file) => file.slice('./dist/'.length, -'.js'.length);
const sourceOf = (file) => `src/${nameOf(file)}.ts`;
const inputFor = (condition) =>
  Object.fromEntries(
    entries
      .flatMap((entry) => entry[condition] ?? [])
      .map((file) => [nameOf(file), sourceOf(file)]),
  );

const external = [/^node:/, 'react'];

// Most files are part of several builds, and are compiled once for all.
const compiled = new Map();
const typescript = {
  name: 'typescript',
  async transform(code, sourcefile) {
    const options = { loader: 'ts', target: 'es2020', sourcefile };
    if (!compiled.has(sourcefile)) compiled.set(sourcefile, transform(code, options));
    return (await compiled.get(sourcefile)).code;
  },
};

// What the `development` condition does for a bundler: the script's entries become those that warn.
function forDevelopment(script) {
  const wrappers = new Map(
    entries
      .filter(({ development }) => development)
      .map((entry) => [entry.default, entry.development].map((file) => resolve(sourceOf(file)))),
  );
  wrappers.set(resolve('src/auto/guard-script.ts'), resolve('src/development/guard-script.ts'));
  return {
    name: 'for-development',
    resolveId(source, importer) {
      if (!importer) return wrappers.get(resolve(source));
      const isGathering = importer === resolve(script) && !wrappers.has(importer);
      return isGathering ? wrappers.get(resolve(dirname(importer), source)) : null;
    },
  };
}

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
// They are not minified, so a stack trace is readable without source maps, which would be most of the package.
const modules = (format, extension) => ({
  dir: 'dist',
  format,
  entryFileNames: `[name].${extension}`,
  preserveModules: true,
  preserveModulesRoot: 'src',
  exports: 'auto',
  // Test runners that take CommonJS cannot all run `import()`.
  dynamicImportInCjs: false,
});

const declarations = (extension, plugins) => ({
  dir: 'dist',
  entryFileNames: `[name].${extension}`,
  preserveModules: true,
  preserveModulesRoot: 'src',
  footer: domStandIns,
  plugins,
});

const SCRIPT_TAGS = [
  ['formwire', 'src/index.ts'],
  ['formwire-lite', 'src/lite/index.ts', 'FormwireLite'],
  ['formwire-polyfill', 'src/polyfill/index.ts'],
  ['formwire-submit', 'src/submit/index.ts'],
  ['formwire-all', 'src/all.ts'],
  ['formwire-auto', 'src/auto/script-tag.ts'],
  ['formwire-guard', 'src/auto/guard-script.ts'],
  ['backbone-syphon', 'src/compat/backbone-syphon.ts', 'Backbone.Syphon'],
];

/** Each script twice: with warnings, and minified without them. */
const scriptTags = (minifier) =>
  SCRIPT_TAGS.flatMap(([file, input, name = 'Formwire']) => {
    const output = { format: 'umd', name, extend: true, inlineDynamicImports: true };
    return [
      {
        input,
        plugins: [forDevelopment(input), forBrowsers, typescript],
        output: { ...output, file: `dist/${file}.umd.js` },
      },
      {
        input,
        plugins: [forBrowsers, typescript],
        output: { ...output, file: `dist/${file}.umd.min.js`, plugins: [minifier()] },
      },
    ];
  });

const moduleBuild = (output) => ({
  input: {
    ...inputFor('default'),
    ...inputFor('development'),
    'http/server.browser': 'src/http/server.browser.ts',
  },
  external,
  plugins: [typescript],
  output,
});

async function wholePackage() {
  // It loads the TypeScript compiler, which the examples' build can do without.
  const { dts } = await import('rollup-plugin-dts');
  return [
    moduleBuild([modules('es', 'js'), modules('cjs', 'cjs')]),
    {
      input: inputFor('default'),
      external,
      plugins: [dts()],
      output: [declarations('d.ts'), declarations('d.cts', [exportAssignment])],
    },
    ...scriptTags(terser),
  ];
}

// Many times faster than terser, for a slightly larger file.
const quickMinifier = () => ({
  name: 'quick-minifier',
  renderChunk: async (code) => (await transform(code, { minify: true, target: 'es2020' })).code,
});

/** For `npm start`: the ES modules, and the scripts that an example names. */
function forExamples() {
  const text = readdirSync('examples', { recursive: true })
    .filter((file) => /\.(html|js)$/.test(file))
    .map((file) => readFileSync(`examples/${file}`, 'utf8'))
    .join();
  return [
    moduleBuild(modules('es', 'js')),
    ...scriptTags(quickMinifier).filter(({ output }) => text.includes(output.file)),
  ];
}

rmSync('dist', { recursive: true, force: true });

export default ({ configExamples }) => (configExamples ? forExamples() : wholePackage());
