import { flatten, type FlattenOptions } from './flatten.ts';
import { encodeEntries } from './url-encoding.ts';

/** Options of {@link toUrlEncoded}. */
export type ToUrlEncodedOptions = FlattenOptions;

/**
 * Turns a nested object or array into url-encoded text, by the rules of `toFormData`. As in a
 * submission, line breaks become CRLF and a file becomes its name.
 *
 * @throws `FormwireError` with the code `unsafe-name`, `too-deep` (cyclic data too),
 * `invalid-value` for an invalid `Date`, or `too-large` for a huge key over very many values.
 * @example
 * toUrlEncoded({ q: 'red wine', page: 2 }); // 'q=red+wine&page=2'
 */
export function toUrlEncoded(data: object, options: ToUrlEncodedOptions = {}): string {
  return encodeEntries(flatten(data, options));
}
