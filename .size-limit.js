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
  core('serialize', '9 kB'),
  core('serialize, deserialize', '18.9 kB'),
  core('serialize, fill', '22.6 kB'),
  core('toObject', '3.3 kB'),
  core('toFormData', '1.8 kB'),
  core('toUrlEncoded', '2 kB'),
  core('diff', '1.1 kB'),
  budget('submit', { 'submit/index': 'submit' }, '13.1 kB'),
  budget('enhance', { 'submit/index': 'enhance' }, '20.6 kB'),
  budget(
    'submit, handleSubmit, showErrors',
    { 'submit/index': 'submit, handleSubmit, showErrors' },
    '20 kB',
  ),
  budget('editRows', { 'rows/index': 'editRows' }, '5.5 kB'),
  withFill('rows', 'editRows', '26.7 kB'),
  withFill('state', 'track', '25 kB'),
  withFill('state', 'persist', '26.7 kB'),
  withFill('state', 'syncUrl', '26.7 kB'),
  budget('forRails', { 'presets/index': 'forRails' }, '3.9 kB'),
  budget('forTomSelect', { 'presets/index': 'forTomSelect' }, '1.0 kB'),
  budget('request', { 'http/index': 'request' }, '3.4 kB'),
  budget('request, Restful', { 'http/index': 'request, Restful' }, '6.9 kB'),
  budget('serialize, request', { index: 'serialize', 'http/index': 'request' }, '11.8 kB'),
  budget('FormDataEncoder', { 'multipart/index': 'FormDataEncoder' }, '1.9 kB'),
  whole('polyfill', 'polyfill/index.js', '1.0 kB'),
  whole('Backbone.Syphon', 'compat/backbone-syphon.js', '4.3 kB'),
  whole('all, for a script tag', 'formwire-all.umd.min.js', '52.7 kB'),
];
