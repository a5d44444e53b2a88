import { isContainer } from '../../data/values.ts';
import { combine } from '../combine.ts';
import {
  componentPreset,
  optionsIn,
  writeAsBuiltIn,
  writeNumber,
  type Component,
} from './components.ts';
import { haveSameItems, pick, valuesIn } from './pick.ts';
import type { Preset, Writer } from '../preset.ts';

/** An option's value may be of any type, and several are sent as one text with commas. */
const writeChoice: Writer<Component> = (element, data, _next, call) => {
  const options = optionsIn(element, 'ion-select-option, ion-radio');
  const multiple = !!element.multiple;
  const isList = multiple && !options.includes(data);
  const picked = pick(valuesIn(data, isList ? ',' : ''), { options, multiple }, call);
  if (!picked || haveSameItems(picked, valuesIn(element.value))) return;
  element.value = multiple ? picked : picked[0];
};

/** A range with two knobs holds `{ lower, upper }`, and sends that as JSON. */
const writeRange: Writer<Component> = (element, data, next, call) => {
  const knobs = typeof data === 'string' && /^{"lower":(-?[\d.]+),"upper":(-?[\d.]+)}$/.exec(data);
  if (knobs) next({ lower: +knobs[1]!, upper: +knobs[2]! });
  else if (isContainer(data) && 'lower' in data) next();
  else writeNumber(element, data, next, call);
};

/** These keep a built-in control in the page, which would go back to their own value. */
const writeInner: Writer<HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement> = (
  control,
  _data,
  next,
  { events },
) => {
  next();
  const host = control.closest<Component>('ion-input, ion-textarea, ion-searchbar');
  if (host && !events) host.value = control.value;
};

/**
 * Reads Ionic's controls with their types, writes them with `ionChange`, and shows errors on them.
 *
 * @example
 * await fill(form, { plan: 'pro' }, forIonic);
 */
export const forIonic: Preset = /* @__PURE__ */ combine(
  { inputWriters: { default: writeInner } },
  /* @__PURE__ */ componentPreset(
    {
      'ion-checkbox': writeAsBuiltIn,
      'ion-toggle': writeAsBuiltIn,
      'ion-datetime': writeAsBuiltIn,
      'ion-select': writeChoice,
      'ion-radio-group': writeChoice,
      'ion-range': writeRange,
    },
    ['ionChange'],
  ),
);
