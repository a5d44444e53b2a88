import { FormData, polyfillFormDataIfNecessary } from './impl.ts';

polyfillFormDataIfNecessary(FormData);
