export { FormData, FormDataLite } from './form-data.ts';
export { polyfillFormDataIfNecessary } from './install.ts';
