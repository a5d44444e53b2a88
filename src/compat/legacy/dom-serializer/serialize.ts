import { readSelect } from '../../../form/controls/read/select.ts';
import { placeOf, splitKey, type Keychain } from '../keychain.ts';
import {
  hookTable,
  keyedControls,
  type Control,
  type ControlOptions,
  type Registry,
  type Source,
} from './controls.ts';

/** Options of {@link serialize}. */
export interface SerializeOptions extends ControlOptions {
  inputReaders?: Registry<[], unknown>;
  keyAssignmentValidators?: Registry<[key: string, value: unknown], unknown>;
  keySplitter?: (key: string) => Keychain | null;
}

const READERS: Record<string, (control: Control) => unknown> = {
  default: ({ value }) => value,
  checkbox: (box) => (box.hasAttribute('value') ? (box.checked ? box.value : null) : box.checked),
  select: (select) => readSelect(select as Element as HTMLSelectElement) ?? null,
};

const VALIDATORS: Record<string, (control: Control, key: string, value: unknown) => unknown> = {
  default: () => true,
  radio: ({ checked }) => checked,
};

const isRefused = (step: Keychain[number]): boolean =>
  /^(__proto__|constructor|prototype)$/.test(String(step));

/** Of a repeated key the last value wins, and a list takes no `null`. */
function assign(data: object, keychain: Keychain, name: string, value: unknown): void {
  // The package stops at a step that it refuses, and keeps the objects that led there.
  const stop = keychain.findIndex(isRefused);
  const steps = stop < 0 ? keychain : keychain.slice(0, stop);
  if (!steps.length) return;
  const place = placeOf(data, steps, name);
  if (stop >= 0) return;
  if (!Array.isArray(place)) place.holder[place.key] = value;
  else if (value !== null) place.push(value);
}

/**
 * The interface and results of dom-form-serializer's `serialize`. It also takes a Backbone view.
 *
 * @throws `FormwireError` with the code `name-conflict`.
 * @example
 * serialize(view, { keyExtractors: { default: (element) => element.id } });
 */
export function serialize(source: Source, options: SerializeOptions = {}): Record<string, unknown> {
  const readerFor = hookTable(options.inputReaders, READERS);
  const validatorFor = hookTable(options.keyAssignmentValidators, VALIDATORS);
  const data = {};
  for (const { control, type, key } of keyedControls(source, options)) {
    const value = readerFor(type)(control);
    if (validatorFor(type)(control, key, value)) {
      assign(data, (options.keySplitter ?? splitKey)(key ?? '') ?? [], key, value);
    }
  }
  return data;
}
