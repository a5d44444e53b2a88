import { quoted } from '../errors.ts';
import { flatten, type FlattenOptions } from './flatten.ts';

/** Options of {@link toFormData}. */
export interface ToFormDataOptions extends FlattenOptions {
  /** The class to fill. Default: the global `FormData`. */
  FormData?: new () => { append(name: string, value: string | Blob): void };
}

/** `FormData` turns a file of another library into the text "[object File]", with no error. */
function checkFile(name: string, file: File): void {
  const trial = new FormData();
  trial.append(name, file);
  if (typeof trial.get(name) === 'string') {
    throw new TypeError(
      `FormData does not take the file in ${quoted(name)}. Pass a File, or the FormData option.`,
    );
  }
}

/**
 * Turns a nested object or array into `FormData`. `null` is blank, a `Date` is ISO text, and
 * `undefined` and empty arrays are left out.
 *
 * @throws `FormwireError` with the code `unsafe-name`, `too-deep` (cyclic data too),
 * `invalid-value` for an invalid `Date`, or `too-large` for a huge key over very many values.
 * @example
 * toFormData({ user: { name: 'Ada' } }).get('user[name]'); // 'Ada'
 */
export function toFormData(data: object, options: ToFormDataOptions = {}): FormData {
  const formData = new (options.FormData ?? FormData)();
  for (const [name, value] of flatten(data, options)) {
    if (typeof value !== 'string' && !options.FormData) checkFile(name, value);
    formData.append(name, value);
  }
  return formData as FormData;
}
