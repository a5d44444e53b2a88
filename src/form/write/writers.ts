import { isBlank, isBlob, listOf } from '../../data/values.ts';
import { isFormAssociated, windowOf, type Control } from '../dom.ts';
import { isDisabledOption } from '../read/readers.ts';
import { parseBoolean, valueTypeOf } from '../value-types.ts';
import { isCheckable, type ControlField } from '../walk.ts';
import { choiceFinder, choicesOf } from './choices.ts';
import { textOf, toControlText } from './control-text.ts';
import { Refusal } from './refusal.ts';

/** What all the writes of one call share. */
export interface WriteMode {
  /** The data is entries, so its values are the controls' own text. */
  raw: boolean;
  /** Writes are announced, so they must look like a user's to a framework. */
  events?: boolean;
  /** `null` makes a lone checkbox indeterminate. */
  booleans?: boolean;
}

/** Sets a property. React wraps the setter on the element itself, and ignores what passes that. */
function set(field: ControlField, key: 'value' | 'checked', value: unknown, mode: WriteMode): void {
  const { control } = field;
  if (mode.events && !field.custom) {
    Reflect.set(Object.getPrototypeOf(control) as object, key, value, control);
  } else (control as Record<typeof key, unknown>)[key] = value;
}

/** A boolean ticks or unticks. Other data ticks if it holds the control's own value. */
function writeChecked(field: ControlField, value: unknown, mode: WriteMode, lone: boolean): void {
  let checked = value;
  if (typeof value !== 'boolean') {
    const values = listOf(value ?? undefined);
    checked = values.some(choiceFinder(choicesOf(field), mode.raw));
    if (!checked && lone && values.length) {
      checked = values.length > 1 ? undefined : parseBoolean(textOf(values[0]) ?? '?');
      if (checked === undefined) throw new Refusal("neither a boolean nor the checkbox's value");
    }
  }
  const { control } = field;
  // Under data-value-type, ticking a box whose value is "false" reads as `false`.
  if (
    lone &&
    typeof value === 'boolean' &&
    !mode.raw &&
    valueTypeOf(field) === 'boolean' &&
    parseBoolean(control.value) === false
  ) {
    checked = !value;
  }
  const indeterminate = lone && value === null && !!mode.booleans;
  if (control.checked !== checked) set(field, 'checked', checked, mode);
  if (!!control.indeterminate !== indeterminate) control.indeterminate = indeterminate;
}

function writeSelect(field: ControlField, value: unknown, mode: WriteMode): void {
  const select = field.control as Element as HTMLSelectElement;
  const { multiple } = select;
  // Most often the value is exactly that of an ordinary option.
  if (!multiple && typeof value === 'string' && (mode.raw || valueTypeOf(field) !== 'json')) {
    for (let at = 0, option; (option = select.item(at)); at++) {
      if (option.value !== value || isDisabledOption(option, select)) continue;
      if (select.selectedIndex !== at) select.selectedIndex = at;
      return;
    }
  }
  const values = multiple && value === null ? [] : listOf(value);
  if (!multiple && values.length > 1) throw new Refusal('several values for a single select');
  const choices = choicesOf(field);
  const find = choiceFinder(choices, mode.raw);
  const chosen = new Set<Element | undefined>();
  for (const item of values) {
    const matches = find(item);
    if (matches) chosen.add(matches.shift()?.element);
    else if ((item as Partial<Element> | null)?.localName === 'option') chosen.add(item as Element);
    else if (!isBlank(item)) throw new Refusal(`no option has the value "${textOf(item)}"`);
  }
  if (multiple) {
    for (const option of select.options) option.selected = chosen.has(option);
  } else {
    // With nothing chosen it must send nothing, which a disabled placeholder does too.
    const isPlaceholder = (option: HTMLOptionElement): boolean =>
      option.disabled && (!option.value || option.defaultSelected);
    select.selectedIndex = [...select.options].findIndex((option) =>
      chosen.size ? chosen.has(option) : isPlaceholder(option),
    );
  }
}

function writeFiles(input: Control, value: unknown): void {
  const files = listOf(value).filter((file) => !isBlank(file));
  if (!files.length) {
    input.value = '';
    return;
  }
  const { DataTransfer, File } = windowOf(input);
  if (!files.every(isBlob)) throw new Refusal('a file input takes only files');
  if (files.length > 1 && !input.multiple) throw new Refusal('several files for a single input');
  if (!DataTransfer) throw new Refusal('files cannot be set where there is no DataTransfer');
  const transfer = new DataTransfer();
  for (const file of files) {
    transfer.items.add('name' in file ? (file as File) : new File([file], 'blob', file));
  }
  input.files = transfer.files;
}

function writeCustom(field: ControlField, value: unknown, mode: WriteMode): void {
  const { control } = field;
  if (!('value' in (control as Element))) {
    const element = isFormAssociated(control) ? 'the element' : 'the element (is it defined yet?)';
    throw new Refusal(`${element} has no value or checked property; give it an input writer`);
  }
  const current: unknown = control.value;
  if (Array.isArray(current)) value = listOf(value ?? undefined);
  // An element that holds text gets text, as a built-in control would.
  else if (typeof current === 'string') value = textOf(value) ?? value;
  if (value !== current) set(field, 'value', value, mode);
}

/** What an input makes of some text. It blanks, clamps or strips what it cannot hold, in silence. */
function keptBy({ control, type }: ControlField, text: string): string {
  if (type === 'textarea' || type === 'hidden' || type === 'number') return text;
  if (type === 'text') return text.replace(/[\r\n]/g, '');
  const copy = control.cloneNode() as Control;
  copy.value = text;
  const { value } = copy;
  const respelled = type === 'range' ? +value === +text : type === 'datetime-local' && value;
  return respelled ? text : value;
}

function writeText(field: ControlField, value: unknown, mode: WriteMode): void {
  const text = toControlText(field, value);
  if (text === field.control.value) return;
  const kept = text && keptBy(field, text);
  if (kept !== text) throw new Refusal(`the control would turn it into ${JSON.stringify(kept)}`);
  set(field, 'value', text, mode);
}

/** The built-in writer. `lone` says that a checkbox has no others of its name. */
export function writeControl(
  field: ControlField,
  value: unknown,
  mode: WriteMode,
  lone: boolean,
): void {
  if (isCheckable(field)) return writeChecked(field, value, mode, lone);
  if (field.type === 'select') return writeSelect(field, value, mode);
  if (field.type === 'file') return writeFiles(field.control, value);
  if (!mode.raw && value != null && valueTypeOf(field) === 'json') value = JSON.stringify(value);
  if (field.custom) writeCustom(field, value, mode);
  else writeText(field, value, mode);
}
