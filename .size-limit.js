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
  core('serialize', '7 kB'),
  core('serialize, deserialize', '14 kB'),
  core('toObject', '3 kB'),
  core('toFormData', '2 kB'),
  core('toUrlEncoded', '2 kB'),
  core('diff', '2 kB'),
  { name: 'polyfill', path: 'dist/polyfill/index.js', gzip: true, limit: '2 kB' },
  budget('request', { 'http/index': 'request' }, '5 kB'),
  budget('request, Restful', { 'http/index': 'request, Restful' }, '8 kB'),
  budget('serialize, request', { index: 'serialize', 'http/index': 'request' }, '12 kB'),
  budget(
    'submit, handleSubmit, showErrors',
    { 'submit/index': 'submit, handleSubmit, showErrors' },
    '14 kB',
  ),
  budget('FormDataEncoder', { 'multipart/index': 'FormDataEncoder' }, '2 kB'),
];
