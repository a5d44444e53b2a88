import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** From the lowest up. Those of one rank know nothing of each other. */
const LAYERS = [
  ['form'],
  ['evidence'],
  ['state/labels.ts', 'state/publisher.ts'],
  ['state/snapshots', 'state/secrets', 'state/leaving', 'rows', 'submit'],
  ['state/writing'],
  ['state/baseline', 'state/url', 'state/notice'],
  ['state/drafts'],
  ['state/index.ts', 'state/track.ts', 'state/persist.ts', 'state/sync-url.ts', 'state/session'],
  ['library', 'lists'],
  ['connect'],
  ['presets', 'react'],
  ['guard'],
  ['auto'],
];
const isFile = (layer) => layer.endsWith('.ts');
const lastStepOf = (layer) => layer.split('/').pop();

/** A layer imports none above it or beside it. Only `connect` and those over it join `rows` or `submit` to the rest. */
const layering = LAYERS.flatMap((rank, at) =>
  rank.map((layer) => {
    const isUnderConnect = at < LAYERS.findIndex((each) => each.includes('connect'));
    const barred = [
      ...LAYERS.slice(at).flat(),
      ...(isUnderConnect ? ['rows', 'submit'] : []),
    ].filter((other) => other !== layer && !(isFile(layer) && isFile(other)));
    const steps = barred.map((other) =>
      isFile(other) ? lastStepOf(other) : `${lastStepOf(other)}/`,
    );
    const patterns = [
      {
        regex: `^(\\.\\./)+(state/)?(${steps.join('|')})`,
        message: `${layer} is not above that layer.`,
      },
    ];
    return {
      files: [isFile(layer) ? `src/${layer}` : `src/${layer}/**`],
      rules: { 'no-restricted-imports': ['error', { patterns: steps.length ? patterns : [] }] },
    };
  }),
);

export default defineConfig(
  { ignores: ['dist', 'dist-samples', '**/node_modules'] },
  js.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  { files: ['**/*.jsx'], languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } },
  { files: ['**/*.{ts,tsx,cts,mts}'], ignores: ['src/**'], extends: [ts.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      curly: ['error', 'multi-line'],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  layering,
);
