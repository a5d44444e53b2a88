import type { Control } from '../dom.ts';
import { isCheckable, type ControlField } from '../walk.ts';

/** The value that resetting the form would give a control, as the built-in writer takes it. */
export function defaultValueOf(field: ControlField): unknown {
  const { control, type, custom } = field;
  if (isCheckable(field)) return control.hasAttribute('checked');
  if (custom) return control.defaultValue ?? control.getAttribute('value');
  if (type === 'file') return null;
  if (type === 'textarea') return control.defaultValue;
  if (type === 'select') {
    const select = control as Element as HTMLSelectElement;
    const options = [...select.options];
    const marked = options.filter((option) => option.hasAttribute('selected'));
    if (select.multiple) return marked.map((option) => option.value);
    const first =
      select.size > 1 ? undefined : options.find((option) => !option.matches(':disabled'));
    return (marked.pop() ?? first)?.value ?? [];
  }
  // A copy lets the browser clean the attribute up, as it does in a reset.
  const copy = control.cloneNode() as Control;
  copy.value = control.defaultValue;
  return copy.value;
}
