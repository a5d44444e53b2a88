import {
  legacyOptions,
  legacySerialize,
  legacyValue,
  type LegacyOptions,
  type LegacySerialize,
} from './legacy/serializer.ts';

/**
 * The interface and results of the form-serialize package. It drops blank fields unless `empty` is
 * set, and an options object implies `hash`.
 *
 * @throws `FormwireError` with the code `unsafe-name` or `too-deep`, for objects.
 * @example
 * serialize(form, { hash: true }); // { foo: 'bar' }
 */
const serialize = ((form, options) =>
  legacySerialize(form, legacyOptions(options), legacyValue)) as LegacySerialize<LegacyOptions>;

export default serialize;
