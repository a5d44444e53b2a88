import {
  componentPreset,
  optionsIn,
  writeAsBuiltIn,
  writeNumber,
  type Component,
} from './components.ts';
import { pick, valuesIn } from './pick.ts';
import type { Preset, Writer } from '../preset.ts';

const writeChoice: Writer<Component> = (element, data, next, call) => {
  const options = optionsIn(element, 'sl-option, sl-radio, sl-radio-button');
  const multiple = !!element.multiple;
  const picked = pick(valuesIn(data), { options, multiple }, call);
  if (picked) next(multiple ? picked : (picked[0] ?? ''));
};

/**
 * Reads Shoelace's controls with their types, writes them with `sl-input` and `sl-change`, and
 * shows errors on them.
 *
 * @example
 * await fill(form, { agree: true }, forShoelace);
 */
export const forShoelace: Preset = /* @__PURE__ */ componentPreset(
  {
    'sl-input': writeAsBuiltIn,
    'sl-textarea': writeAsBuiltIn,
    'sl-color-picker': writeAsBuiltIn,
    'sl-checkbox': writeAsBuiltIn,
    'sl-switch': writeAsBuiltIn,
    'sl-select': writeChoice,
    'sl-radio-group': writeChoice,
    'sl-range': writeNumber,
  },
  ['sl-input', 'sl-change'],
);
