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
  core('serialize, fill', 24.2),
  core('toObject', 3.6),
  core('toFormData', 1.8),
  core('toUrlEncoded', 2),
  core('diff', 1.1),
  from('submit', 'submit', 13.2),
  from('submit', 'enhance', 26.8),
  from('submit', 'submit, handleSubmit, showErrors', 23.7),
  from('rows', 'editRows', 8.8),
  from('state', 'track', 21.5),
  from('state', 'persist', 24.7),
  from('state', 'syncUrl', 34.7),
  withFill('rows', 'editRows', 31.1),
  withFill('state', 'track', 31.9),
  withFill('state', 'persist', 37.3),
  withFill('state', 'syncUrl', 34.7),
  from('connect', 'connect', 55.6),
  whole('auto', 'auto', 60.5),
  from('schema', 'formSchema', 6.9),
  from('widgets', 'bridge', 3.7),
  from('presets', 'forRails', 5.1),
  from('presets', 'forTomSelect', 2.6),
  from('http', 'request', 3.4),
  from('http', 'request, Restful', 6.9),
  budget('serialize, request', { formwire: 'serialize', 'formwire/http': 'request' }, 11.8),
  from('multipart', 'FormDataEncoder', 1.9),
  whole('polyfill', 'polyfill', 1),
  budget('Backbone.Syphon', { 'formwire/compat/backbone-syphon': 'default' }, 4.3),
  script('auto', 73.8),
  script('all', 81.6),
];
