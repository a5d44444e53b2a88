import type { Leaf } from '../../data/name-tree.ts';

/** A custom element promises none of the properties of a built-in control. */
export interface CustomControl extends HTMLElement {
  name?: string;
  type?: string;
  disabled?: boolean;
  value?: unknown;
  defaultValue?: unknown;
  checked?: boolean;
  /** Some switches have this in place of `checked`. */
  selected?: boolean;
  defaultChecked?: boolean;
  indeterminate?: boolean;
}

/** The element of each kind of control. A custom element may act as a checkbox or a radio. */
interface Controls {
  text: HTMLInputElement | HTMLTextAreaElement;
  checkbox: HTMLInputElement | CustomControl;
  radio: HTMLInputElement | CustomControl;
  select: HTMLSelectElement;
  file: HTMLInputElement;
  button: HTMLInputElement | HTMLButtonElement;
  custom: CustomControl;
  /** A fieldset with `data-rows`. It holds no value, and only says that its name is a list. */
  list: HTMLFieldSetElement & { value?: undefined };
}

export type Kind = keyof Controls;

interface Keyed extends Leaf {
  /** What hooks are keyed by: an input's or button's type, `select`, `textarea` or a custom tag. */
  type: string;
  /** The control is a custom element, of whatever kind. */
  custom?: boolean;
  /** Its `data-value-type`, where that applies to the data at hand. */
  valueType?: string | null;
  /** What is written is the control's own text, to be kept as it is. */
  verbatim?: boolean;
  /** An input reader chose the value, so no conversion applies. */
  fromReader?: boolean;
}

/** A control under its key, with the value that is read from it. */
export type Field<K extends Kind = Kind> = {
  [Each in K]: Keyed & { kind: Each; control: Controls[Each] };
}[K];

/** An entry that no control holds: a `formdata` listener's, or one for a `dirname`. */
export interface LooseEntry extends Keyed {
  kind?: undefined;
  control?: undefined;
}

/** What reading gives. */
export type Reading = Field | LooseEntry;

export function looseEntry([name, value]: [string, unknown]): LooseEntry {
  return { name, value, type: '' };
}

export function isCheckable(field: Reading): field is Field<'checkbox' | 'radio'> {
  return field.kind === 'checkbox' || field.kind === 'radio';
}

/** Whether a box or radio is ticked; `undefined` for a custom element that is neither. */
export function tickOf({
  checked,
  selected,
}: Pick<CustomControl, 'checked' | 'selected'>): boolean | undefined {
  const tick = checked ?? selected;
  return typeof tick === 'boolean' ? tick : undefined;
}

export function valueTypeOf({ control }: Reading): string | null | undefined {
  return control?.getAttribute('data-value-type');
}
