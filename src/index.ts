export { diff, type DiffOptions } from './data/diff.ts';
export { toFormData, type ToFormDataOptions } from './data/to-form-data.ts';
export { toObject, type ToObjectOptions } from './data/to-object.ts';
export { toUrlEncoded, type ToUrlEncodedOptions } from './data/to-url-encoded.ts';
export { FormwireError, type FormwireErrorCode } from './errors.ts';
export { serialize, type SerializeOptions } from './form/serialize.ts';
export { deserialize, type DeserializeOptions } from './form/deserialize.ts';
export type { DeserializeReport } from './form/write/passes.ts';
