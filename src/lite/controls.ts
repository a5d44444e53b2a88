// The controls of a form. Markup that is not plain is refused here.
import { hookFor } from '../form/settings/hooks.ts';
import type { SerializeOptions } from '../form/settings/reading.ts';
import { refuse } from './refusals.ts';

/** Any control. What one kind lacks is `undefined` in it. */
export type Control = HTMLInputElement & Pick<HTMLSelectElement, 'options' | 'selectedIndex'>;

export interface Field {
  control: Control;
  name: string;
  /** What hooks are keyed by. */
  type: string;
  /** It is disabled itself or by a fieldset, or a hook has taken it away. */
  disabled: boolean;
  /** What it sends, once it is read. */
  value?: unknown;
  /** An input reader has chosen the value. */
  fromReader?: boolean;
}

export const isCheckable = (type: string): boolean => type === 'checkbox' || type === 'radio';

/** An array as it is, nothing for `undefined`, and any other value in an array. */
export const listOf = (value: unknown = []): unknown[] => (Array.isArray(value) ? value : [value]);

export const isEnabled = (option: HTMLOptionElement): boolean =>
  !option.disabled && !option.matches('optgroup[disabled] *');

const RARE = '[dirname],[wrap="hard" i],[name="_charset_" i],[data-value-type],[data-rows]';

/** Of the buttons, only `submitter` is there. */
export function fieldsOf(
  form: HTMLFormElement,
  keyExtractors?: SerializeOptions['keyExtractors'],
  submitter?: unknown,
): Field[] {
  // A control named "elements" hides the form's own property.
  const controls = (Reflect.get(Object.getPrototypeOf(form) as object, 'elements', form) ??
    refuse('This root')) as Control[];
  // To ask the form once is much faster than to ask each control.
  const hasRare =
    form.querySelector(`${RARE},fieldset[disabled]`) ?? form.closest('fieldset[disabled]');
  const fields: Field[] = [];
  for (const control of controls) {
    const tag = control.localName;
    const type = tag === 'select' ? tag : control.type;
    const mayBeRare = hasRare ?? control.hasAttribute('form');
    if (
      tag.includes('-') ||
      (mayBeRare && control.matches(`${RARE},fieldset[disabled] legend *`))
    ) {
      refuse(`The field "${control.name}"`);
    }
    if (
      control === submitter ||
      !/submit|reset|button|image|fieldset|output|object/.test(tag + type)
    ) {
      const extract = hookFor(keyExtractors, type);
      const name = extract ? `${extract(control, () => control.name) ?? ''}` : control.name;
      const disabled = control.disabled || (mayBeRare && control.matches('fieldset[disabled] *'));
      if (name) fields.push({ control, name, type, disabled });
    }
  }
  return fields;
}
