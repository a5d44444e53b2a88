import type { Control } from '../dom.ts';
import { isDisabledOption } from '../read/readers.ts';
import { isCheckable, type ControlField } from '../walk.ts';
import type { Write } from './plan.ts';

function defaultOptionsOf(select: HTMLSelectElement): HTMLOptionElement[] {
  const options = [...select.options];
  const marked = options.filter((option) => option.hasAttribute('selected'));
  if (select.multiple) return marked;
  if (marked.length || select.size > 1) return marked.slice(-1);
  return options.filter((option) => !isDisabledOption(option, select)).slice(0, 1);
}

function defaultValueOf(field: ControlField): unknown {
  const { control, type, custom } = field;
  if (isCheckable(field)) return control.hasAttribute('checked');
  if (custom) return control.defaultValue ?? control.getAttribute('value');
  if (type === 'file') return null;
  if (type === 'textarea') return control.defaultValue;
  // A copy lets the browser clean the attribute up, as it does in a reset.
  const copy = control.cloneNode() as Control;
  copy.value = control.defaultValue;
  return copy.value;
}

/** The write that gives a control what resetting its form would. */
export function resetting(field: ControlField): Write {
  if (field.type !== 'select') {
    const value = defaultValueOf(field);
    return { value, resolved: value, verbatim: true };
  }
  // Options may share a value, so the built-in writer is given the very ones.
  const options = defaultOptionsOf(field.control as Element as HTMLSelectElement);
  const values = options.map(({ value }) => value);
  return {
    value: field.control.multiple ? values : (values[0] ?? null),
    resolved: options,
    verbatim: true,
  };
}
