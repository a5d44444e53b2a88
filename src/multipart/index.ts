export { FormDataEncoder, type FormDataEncoderOptions } from './encoder.ts';
export { isFile, isFormData, type FileLike, type FormDataLike } from './guards.ts';
