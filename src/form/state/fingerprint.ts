import { tickOf, type CustomControl } from '../controls/field.ts';
import { readSelect } from '../controls/read/select.ts';
import { itemsOf } from '../dom.ts';

const fileNumbers = new WeakMap<File, number>();
let files = 0;

const numberOf = (file: File): number =>
  fileNumbers.get(file) ?? (fileNumbers.set(file, ++files), files);

/**
 * One value that changes when what a control sends does. It is much cheaper than reading the control.
 * A `type` of `select` has that read in full, as it must be where a disabled option may be chosen.
 */
export function fingerprintOf(element: Element, type = (element as CustomControl).type): unknown {
  const control = element as CustomControl;
  if (type === 'checkbox' || type === 'radio') return control.checked && control.value;
  if (type === 'file') {
    return itemsOf((element as HTMLInputElement).files ?? [])
      .map(numberOf)
      .join();
  }
  const { value } = control;
  const isRead =
    type === 'select' || type === 'select-multiple' || (type === 'select-one' && !value);
  if (isRead && element.localName === 'select') {
    const chosen = readSelect(element as HTMLSelectElement);
    return Array.isArray(chosen) ? JSON.stringify(chosen) : chosen;
  }
  // A custom element may have a tick, and may hand out a new array each time.
  return typeof value === 'string' && (type === 'select-one' || type?.includes('-') === false)
    ? value
    : `${String(value)} ${tickOf(control)}`;
}
