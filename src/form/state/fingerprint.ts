import { tickOf, type CustomControl } from '../controls/field.ts';
import { readSelect } from '../controls/read/select.ts';
import { itemsOf } from '../dom.ts';

const fileNumbers = new WeakMap<File, number>();
let files = 0;

const numberOf = (file: File): number =>
  fileNumbers.get(file) ?? (fileNumbers.set(file, ++files), files);

/**
 * One value that changes when what a control sends does. It is much cheaper than reading the
 * control. `type` is that of the control's field, where the caller has it.
 */
export function fingerprintOf(element: Element, type = (element as CustomControl).type): unknown {
  const control = element as CustomControl;
  switch (type) {
    case 'checkbox':
    case 'radio':
      return tickOf(control) && (control.value ?? 'on');
    case 'file':
      return itemsOf((control as HTMLInputElement).files ?? [])
        .map(numberOf)
        .join();
    case 'select':
    case 'select-one':
    case 'select-multiple': {
      if (control.localName !== 'select') break;
      const chosen = readSelect(control as HTMLSelectElement);
      return Array.isArray(chosen) ? JSON.stringify(chosen) : chosen;
    }
  }
  const { value } = control;
  // A custom element may have a tick, and may hand out a new array each time.
  return type && !type.includes('-') && typeof value === 'string'
    ? value
    : `${String(value)} ${tickOf(control)}`;
}
