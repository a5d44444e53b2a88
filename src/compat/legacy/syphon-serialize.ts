import { conflict } from '../../data/names.ts';
import { own } from '../../data/values.ts';
import { readSelect } from '../../form/controls/select.ts';
import {
  hookTable,
  keyedControls,
  type Control,
  type ControlOptions,
  type Registry,
  type Source,
} from './syphon-controls.ts';

/** A step in an array, such as `['tags']`, makes a list. */
type Keychain = (string | string[])[];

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

function splitKey(key: string): Keychain {
  const steps = key.split(/[[\]]/).filter(Boolean);
  const isList = steps.length > 0 && key.indexOf('[]') === key.length - 2 && key.length > 2;
  return isList ? [...steps.slice(0, -1), steps.slice(-1)] : steps;
}

/** Numeric keys make no arrays, and of a repeated key the last value wins. */
function assign(
  data: Record<string, unknown>,
  keychain: Keychain,
  name: string,
  value: unknown,
): void {
  for (const [at, step] of keychain.entries()) {
    const key = String(step);
    if (/^(__proto__|constructor|prototype)$/.test(key)) return;
    const held = own(data, key) || (Array.isArray(step) ? [] : {});
    if (Array.isArray(data) && key === 'length') {
      throw conflict(name, `${String(keychain[at - 1])}[]`);
    }
    data[key] = held;
    if (at < keychain.length - 1) {
      if (typeof held !== 'object') throw conflict(name, key);
      data = held as Record<string, unknown>;
    } else if (!Array.isArray(held)) data[key] = value;
    else if (value !== null) held.push(value);
  }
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
