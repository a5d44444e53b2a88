// What each import may add to an application's first load, in kB, minified and gzipped.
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
const whole = (name, entry, kB) => ({ name, source: `import 'formwire/${entry}';`, kB });
const script = (name, kB) => ({
  name: `${name}, for a script tag`,
  file: `dist/formwire-${name}.umd.min.js`,
  kB,
});

export default [
  core('serialize', 9),
  core('serialize, deserialize', 19),
  core('serialize, fill', 24.5),
  core('toObject', 3.6),
  core('toFormData', 1.8),
  core('toUrlEncoded', 2),
  core('diff', 1.1),
  from('submit', 'submit', 12.8),
  from('submit', 'enhance', 30.2),
  from('submit', 'submit, handleSubmit, showErrors', 24.7),
  from('rows', 'editRows', 9.6),
  from('state', 'track', 20.2),
  from('state', 'persist', 28.7),
  from('state', 'syncUrl', 37),
  withFill('rows', 'editRows', 31.8),
  withFill('state', 'track', 34.4),
  withFill('state', 'persist', 45),
  withFill('state', 'syncUrl', 37),
  from('guard', 'guard', 45.8),
  from('connect', 'connect', 63.2),
  from('react', 'useConnection, useRows', 51),
  whole('auto', 'auto', 69.7),
  from('schema', 'formSchema', 7),
  from('widgets', 'bridge', 3.8),
  from('presets', 'forRails', 3.9),
  from('presets', 'forTomSelect', 1),
  from('http', 'request', 3.4),
  from('http', 'request, Restful', 6.9),
  budget('serialize, request', { formwire: 'serialize', 'formwire/http': 'request' }, 11.8),
  from('multipart', 'FormDataEncoder', 1.9),
  whole('polyfill', 'polyfill', 1),
  budget('Backbone.Syphon', { 'formwire/compat/backbone-syphon': 'default' }, 4.4),
  script('guard', 68.3),
  script('auto', 97.5),
  script('all', 105.9),
];
