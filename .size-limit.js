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

export default [
  core('serialize', '8 kB'),
  core('serialize, deserialize', '16.4 kB'),
  core('serialize, fill', '19.6 kB'),
  core('toObject', '2.5 kB'),
  core('toFormData', '1.5 kB'),
  core('toUrlEncoded', '1.8 kB'),
  core('diff', '1 kB'),
  { name: 'polyfill', path: 'dist/polyfill/index.js', gzip: true, limit: '0.9 kB' },
  budget('request', { 'http/index': 'request' }, '4.9 kB'),
  budget('request, Restful', { 'http/index': 'request, Restful' }, '7.8 kB'),
  budget('serialize, request', { index: 'serialize', 'http/index': 'request' }, '12.2 kB'),
  budget('submit', { 'submit/index': 'submit' }, '10 kB'),
  budget('enhance', { 'submit/index': 'enhance' }, '10 kB'),
  budget(
    'submit, handleSubmit, showErrors',
    { 'submit/index': 'submit, handleSubmit, showErrors' },
    '15.2 kB',
  ),
  { name: 'Backbone.Syphon', path: 'dist/compat/backbone-syphon.js', gzip: true, limit: '4.5 kB' },
  budget('forTomSelect', { 'presets/index': 'forTomSelect' }, '1.2 kB'),
  budget('FormDataEncoder', { 'multipart/index': 'FormDataEncoder' }, '1.8 kB'),
];
