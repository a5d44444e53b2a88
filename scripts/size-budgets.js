// What each import may add to an application's first load, in kB, minified and gzipped.
// The manual states weights by these names.
const budget = (name, imports, kB) => ({
  name,
  source: Object.entries(imports)
    .map(([entry, names]) => `export { ${names} } from '${entry}';`)
    .join('\n'),
  kB,
});

const from = (entry, names, kB) => budget(names, { [`formwire/${entry}`]: names }, kB);
const core = (names, kB) => budget(names, { formwire: names }, kB);
const withFill = (entry, name, kB) =>
  budget(
    `serialize, fill, ${name}`,
    { formwire: 'serialize, fill', [`formwire/${entry}`]: name },
    kB,
  );
const whole = (name, names, kB) => budget(name, { [name]: names }, kB);
const sideEffect = (name, kB) => ({ name, source: `import '${name}';`, kB });
const script = (name, kB) => ({ name: `${name}.umd.min.js`, file: `dist/${name}.umd.min.js`, kB });

export default [
  core('serialize', 9.1),
  whole('formwire', 'serialize, deserialize', 19.3),
  core('serialize, fill', 24.7),
  whole('formwire/lite', 'serialize, deserialize', 3.2),
  core('toObject', 3.6),
  core('toFormData', 1.8),
  core('toUrlEncoded', 2),
  core('diff', 1.1),
  from('submit', 'submit', 12.8),
  from('submit', 'enhance', 30.6),
  from('submit', 'submit, handleSubmit, showErrors', 24.9),
  from('rows', 'editRows', 9.8),
  from('state', 'track', 20.8),
  from('state', 'persist', 28.9),
  from('state', 'syncUrl', 37.8),
  withFill('rows', 'editRows', 32.6),
  withFill('state', 'track', 35.5),
  withFill('state', 'persist', 45.7),
  withFill('state', 'syncUrl', 37.8),
  whole('formwire/guard', 'guard', 46.3),
  whole('formwire/connect', 'connect', 69.6),
  whole('formwire/react', 'useConnection, useRows', 67),
  sideEffect('formwire/auto', 76.4),
  from('schema', 'formSchema', 9.9),
  from('widgets', 'bridge', 3.8),
  from('presets', 'forRails', 3.9),
  from('presets', 'forTomSelect', 1),
  from('http', 'request', 3.4),
  from('http', 'request, Restful', 6.9),
  budget('serialize, request', { formwire: 'serialize', 'formwire/http': 'request' }, 11.8),
  from('multipart', 'FormDataEncoder', 1.9),
  sideEffect('formwire/polyfill', 1),
  budget('Backbone.Syphon', { 'formwire/compat/backbone-syphon': 'default' }, 4.4),
  script('formwire', 25.3),
  script('formwire-lite', 3.2),
  script('formwire-polyfill', 1.1),
  script('formwire-submit', 29.5),
  script('formwire-guard', 70),
  script('formwire-auto', 105.1),
  script('formwire-all', 116.2),
  script('backbone-syphon', 4.3),
];
