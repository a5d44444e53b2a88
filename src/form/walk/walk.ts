import { wellFormed } from '../../data/url-encoding.ts';
import { isCustomDisabled } from '../controls/custom.ts';
import type { CustomControl, Field } from '../controls/field.ts';
import { kindOf, typeOf } from '../controls/kinds.ts';
import { listNameOf } from '../dom.ts';
import { hookFor } from '../settings/hooks.ts';
import type { WalkSettings } from '../settings/shared.ts';
import { fieldsetTest } from './fieldsets.ts';
import { findControls, type Root } from './find-controls.ts';
import { checkSubmitter } from './submitter.ts';

/**
 * The one walk: the controls under `root` as fields with no values yet. Disabled controls are
 * inert, and of the buttons only `submitter` is there. Custom elements and image buttons stay
 * even with no key, as they can submit entries without one.
 */
export function walk(root: Root, settings: WalkSettings, submitter?: Element): Field[] {
  const { customTags, isIgnored, keyExtractors, disabled } = settings;
  const controls = findControls(root, customTags, submitter);
  if (submitter !== undefined) checkSubmitter(submitter, (button) => controls.includes(button));
  const isInDisabledFieldset = disabled ? undefined : fieldsetTest(root, controls);
  const fields: Field[] = [];

  for (const control of controls as CustomControl[]) {
    const tag = control.localName;
    const declaresList = tag === 'fieldset' && control.hasAttribute('data-rows');
    const type = declaresList ? tag : typeOf(control, customTags, tag);
    if (!type || isIgnored?.(control, type)) continue;
    const custom = type === tag && tag.includes('-');
    const kind = kindOf(control, type, custom);
    if (kind === 'button' && control !== submitter) continue;

    const name = declaresList
      ? listNameOf(control)
      : ((custom ? control.getAttribute('name') : null) ?? control.name ?? '');
    const extract = keyExtractors && !declaresList && hookFor(keyExtractors, type);
    const key = extract ? `${extract(control, () => name) ?? ''}` : name;
    if (!key && !custom && type !== 'image') continue;

    const isDisabled = custom ? isCustomDisabled(control) : control.disabled;
    fields.push({
      name: wellFormed(key),
      value: undefined,
      control,
      type,
      kind,
      custom,
      inert: !disabled && (isDisabled || isInDisabledFieldset?.(control)),
      listed: false,
      declaresList,
      order: 0,
    } as Field);
  }
  return fields;
}
