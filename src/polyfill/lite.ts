import { FormDataLite, polyfillFormDataIfNecessary } from './impl.ts';

polyfillFormDataIfNecessary(FormDataLite);
