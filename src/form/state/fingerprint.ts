import { itemsOf } from '../dom.ts';

/** One value that changes when what a control holds does. It is much cheaper than reading the control. */
export function fingerprintOf(
  control: Element,
  type = (control as HTMLInputElement).type,
): unknown {
  const { value } = control as { value?: unknown };
  if (type === 'checkbox' || type === 'radio') {
    return (control as HTMLInputElement).checked && value;
  }
  if (type === 'file') return (control as HTMLInputElement).files?.[0];
  if (type === 'select-multiple') {
    return itemsOf((control as HTMLSelectElement).options)
      .map((option) => option.selected && option.value)
      .join('\0');
  }
  // A custom element may have a tick, and may hand out a new array each time.
  return type && !type.includes('-') && typeof value === 'string'
    ? value
    : `${String(value)} ${(control as HTMLInputElement).checked}`;
}
