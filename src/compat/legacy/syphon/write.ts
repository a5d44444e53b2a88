import { own } from '../../../data/values.ts';
import { sharesOf } from '../shares.ts';
import { valuesByKey } from '../values-by-key.ts';
import { fieldsOf, hookFor } from './fields.ts';
import { WRITERS } from './hooks.ts';
import type { Settings } from './settings.ts';

/** Everything that can be refused is looked at before the first control is written. */
export function write(source: unknown, data: object | null | undefined, settings: Settings): void {
  const fields = fieldsOf(source, settings);
  const keys = fields.map(({ key }) => String(key));
  const values = valuesByKey(data, keys, settings.keyJoiner);
  const offers = fields.map((field, at) => {
    const { $el, type } = field;
    const key = keys[at]!;
    // A multi-select is read as a list even if its key has no `[]`.
    const isList = $el.prop('type') === 'select-multiple' && !values.has(key);
    const found = values.get(isList ? `${key}[]` : key);
    // A method is no data, and jQuery would call it.
    const value = typeof found === 'function' ? undefined : found;
    const writer = hookFor(settings.inputWriters, field, 'input writer');
    return { $el, type, control: $el[0]!, key, value, writer };
  });
  const shares = sharesOf(offers);
  for (const { $el, type, control, value, writer } of offers) {
    // A share suits only the writer that is built in for its type.
    const usual = own(WRITERS, type) ?? WRITERS.default;
    writer($el, writer === usual ? shares.get(control) : value);
  }
}
