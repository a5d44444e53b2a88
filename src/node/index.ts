export type { FormBody } from './body.ts';
export {
  fileFromPath,
  fileFromPathSync,
  type DiskFile,
  type FileOptions,
} from './file-from-path.ts';
export type { Limits } from './limits.ts';
export { readForm, type ReadFormOptions } from './read-form.ts';
