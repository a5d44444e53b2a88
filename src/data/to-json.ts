import { FormwireError, quoted } from '../errors.ts';
import { joinName } from './names.ts';
import { isBlob } from './values.ts';

/** `JSON.stringify`, except that a file is an error, where it would silently become `{}`, and a big integer is text. */
export function toJson(data: unknown): string {
  const names = new Map<unknown, string>();
  return JSON.stringify(data, function (this: unknown, key, value: unknown) {
    const parent = names.get(this);
    const field = parent ? joinName(parent, key) : key;
    if (isBlob(value)) {
      const message = `${quoted(field)} holds a file, which JSON cannot carry. Send it as multipart/form-data.`;
      throw new FormwireError('invalid-value', message, { field });
    }
    if (typeof value === 'bigint') return `${value}`;
    if (typeof value === 'object') names.set(value, field);
    return value;
  });
}
