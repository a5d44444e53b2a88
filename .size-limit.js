// What each import adds to an application's bundle, minified and gzipped.
const budget = (name, imports, limit) => ({
  name,
  import: Object.fromEntries(
    Object.entries(imports).map(([entry, names]) => [`dist/${entry}.js`, `{ ${names} }`]),
  ),
  gzip: true,
  limit,
});

const core = (names, limit) => budget(names, { index: names }, limit);

const withFill = (entry, name, limit) =>
  budget(`serialize, fill, ${name}`, { index: 'serialize, fill', [`${entry}/index`]: name }, limit);

const whole = (name, file, limit) => ({ name, path: `dist/${file}`, gzip: true, limit });

export default [
  core('serialize', '1 kB'),
  core('serialize, deserialize', '1 kB'),
  core('serialize, fill', '1 kB'),
  core('toObject', '1 kB'),
  core('toFormData', '1 kB'),
  core('toUrlEncoded', '1 kB'),
  core('diff', '1 kB'),
  budget('submit', { 'submit/index': 'submit' }, '1 kB'),
  budget('enhance', { 'submit/index': 'enhance' }, '1 kB'),
  budget(
    'submit, handleSubmit, showErrors',
    { 'submit/index': 'submit, handleSubmit, showErrors' },
    '1 kB',
  ),
  budget('editRows', { 'rows/index': 'editRows' }, '1 kB'),
  withFill('rows', 'editRows', '1 kB'),
  withFill('state', 'track', '1 kB'),
  withFill('state', 'persist', '1 kB'),
  withFill('state', 'syncUrl', '1 kB'),
  budget('forRails', { 'presets/index': 'forRails' }, '1 kB'),
  budget('forTomSelect', { 'presets/index': 'forTomSelect' }, '1 kB'),
  budget('request', { 'http/index': 'request' }, '1 kB'),
  budget('request, Restful', { 'http/index': 'request, Restful' }, '1 kB'),
  budget('serialize, request', { index: 'serialize', 'http/index': 'request' }, '1 kB'),
  budget('FormDataEncoder', { 'multipart/index': 'FormDataEncoder' }, '1 kB'),
  whole('polyfill', 'polyfill/index.js', '1 kB'),
  whole('Backbone.Syphon', 'compat/backbone-syphon.js', '1 kB'),
  whole('all, for a script tag', 'formwire-all.umd.min.js', '1 kB'),
];
