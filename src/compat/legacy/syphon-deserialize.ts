import { checkStep, joinName } from '../../data/names.ts';
import { listOf } from '../../data/values.ts';
import {
  hookTable,
  keyedControls,
  type Control,
  type ControlOptions,
  type Registry,
  type Source,
} from './syphon-controls.ts';

/** Options of {@link deserialize}. */
export interface DeserializeOptions extends ControlOptions {
  inputWriters?: Registry<[value: unknown], void>;
  keyJoiner?: (parent: string, child: string) => string;
}

const WRITERS: Record<string, (control: Control, value: unknown) => void> = {
  default(control, value = '') {
    // A file input throws for any text but a blank.
    if (control.type !== 'file' || !value) control.value = String(value);
  },
  checkbox(box, value) {
    box.checked = Array.isArray(value) ? value.includes(box.value) : !!value;
  },
  radio(radio, value) {
    if (value !== undefined) radio.checked = radio.value === `${value as string}`;
  },
  // It marks options by attribute, and so adds to a multi-select's choices.
  select(control, value) {
    const select = control as Element as HTMLSelectElement;
    const values = new Set(listOf(value));
    const chosen = [...select.options].filter((option) => values.has(option.value));
    for (const option of chosen.reverse()) option.setAttribute('selected', 'true');
    if (!chosen.length) select.selectedIndex = -1;
  },
};

/**
 * The interface and results of dom-form-serializer's `deserialize`. It also takes a Backbone view.
 * Controls that the data lacks are cleared, except for radios.
 *
 * @throws `FormwireError` with the code `too-deep` for cyclic data.
 * @example
 * deserialize(view, model.toJSON());
 */
export function deserialize(
  source: Source,
  data: object | null | undefined,
  options: DeserializeOptions = {},
): void {
  const join = options.keyJoiner ?? joinName;
  const writerFor = hookTable(options.inputWriters, WRITERS);
  const values = new Map<string, unknown>();

  /** An array is one value, for the key with or without `[]`. `null` has no values in it. */
  function collect(object: object | null | undefined, parent: string, depth: number): void {
    checkStep(parent, '', depth);
    for (const [key, value] of Object.entries(object ?? {}) as [string, unknown][]) {
      const name = parent ? join(parent, key) : key;
      if (Array.isArray(value)) values.set(`${name}[]`, value).set(name, value);
      else if (typeof value === 'object') collect(value, name, depth + 1);
      else values.set(name, value);
    }
  }

  collect(data, '', 0);
  for (const { control, type, key } of keyedControls(source, options)) {
    writerFor(type)(control, values.get(key));
  }
}
