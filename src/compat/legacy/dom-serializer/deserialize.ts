import { joinName } from '../../../data/names.ts';
import { choiceText, chooseOptions } from '../choose-options.ts';
import { sharesOf } from '../shares.ts';
import { valuesByKey } from '../values-by-key.ts';
import {
  hookTable,
  keyedControls,
  type Control,
  type ControlOptions,
  type Registry,
  type Source,
} from './controls.ts';

/** Options of {@link deserialize}. */
export interface DeserializeOptions extends ControlOptions {
  inputWriters?: Registry<[value: unknown], void>;
  keyJoiner?: (parent: string, child: string) => string;
}

const WRITERS: Record<string, (control: Control, value: unknown) => void> = {
  default(control, value) {
    // A file input throws for any text but a blank, and a button's value is its label.
    if (control.type === 'file' ? value : control.type === 'button' && value === undefined) return;
    control.value = choiceText(value);
  },
  checkbox(box, value) {
    box.checked = !!value || (value === box.value && box.hasAttribute('value'));
    // The dash of an indeterminate box would hide what was written.
    if (value != null) box.indeterminate = false;
  },
  radio(radio, value) {
    if (value !== undefined) radio.checked = value !== null && radio.value === choiceText(value);
  },
  select: (select, value) =>
    chooseOptions(select as Element as HTMLSelectElement, value ?? undefined),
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
  const writerFor = hookTable(options.inputWriters, WRITERS);
  const controls = keyedControls(source, options);
  const keys = controls.map(({ key }) => String(key));
  const values = valuesByKey(data, keys, options.keyJoiner ?? joinName);
  const valueOf = (key: string): unknown => values.get(key) ?? values.get(`${key}[]`);

  // A list is also for its key without `[]`, unless that is only the blank twin of the list.
  const taken = new Set(keys);
  const shares = sharesOf(
    controls.map(({ control, key }) => {
      const isOwn = values.has(key) || taken.has(`${key}[]`);
      return { control, key, value: values.get(isOwn ? key : `${key}[]`) };
    }),
  );
  const builtIn = new Set(Object.values(WRITERS));
  for (const { control, type, key } of controls) {
    const write = writerFor(type);
    write(control, builtIn.has(write) ? shares.get(control) : valueOf(key));
  }
}
