import {
  legacyOptions,
  legacySerialize,
  legacyValue,
  type LegacyOptions,
  type LegacySerialize,
} from './legacy/serializer.ts';

interface Options extends LegacyOptions {
  /** Checkboxes are `true`, `false`, or `null` when indeterminate. It implies `empty`. */
  booleans?: boolean;
}

/**
 * The interface and results of the form-serialize-improved package: form-serialize, with numbers
 * from number inputs (a blank one is 0) and the `booleans` option.
 *
 * @throws `FormwireError` with the code `unsafe-name` or `too-deep`, for objects.
 * @example
 * serialize(form, { booleans: true }); // { age: 36, agree: false }
 */
const serialize = ((form, given) => {
  const { booleans, ...options } = legacyOptions<Options>(given);
  return legacySerialize(form, { ...options, empty: options.empty || booleans }, (field) => {
    const { type, control } = field;
    if (type === 'number') return Number(control.value);
    if (type === 'checkbox' && booleans) return control.indeterminate ? null : control.checked;
    return legacyValue(field);
  });
}) as LegacySerialize<Options>;

export default serialize;
