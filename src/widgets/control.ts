// The control's side of a bridge.
import { mistake } from '../data/arguments.ts';
import { itemsOf } from '../form/dom.ts';

export type Control = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

const HOLDS_NO_TEXT = /^(checkbox|radio|file|submit|image|reset|button|select-multiple)$/;

export function checkControl(control: Control): void {
  const { localName = '', type = '' } = Object(control) as Partial<Control>;
  if (!/^(input|textarea|select)$/.test(localName) || HOLDS_NO_TEXT.test(type)) {
    throw mistake('a textarea, a single select or an input that holds text', type || control);
  }
}

/** Sets a control's value as a user's edit would. A select gets the option if it lacks it. */
export function assignValue(control: Control, value: string): void {
  if ('options' in control && value && !itemsOf(control.options).some((o) => o.value === value)) {
    const option = control.ownerDocument.createElement('option');
    control.append(Object.assign(option, { value, textContent: value }));
  }
  // React puts a setter on the element, and ignores the events for a value that has passed it.
  if ('options' in control) control.value = value;
  else Reflect.set(Object.getPrototypeOf(control) as object, 'value', value, control);
}

/** Makes the function that gives what a reset should leave in a control. */
export function defaultReader(control: Control): () => string {
  if ('options' in control) {
    const marked = (): HTMLOptionElement | null => control.querySelector('option[selected]');
    return () => (marked() ?? control.options[0])?.value ?? '';
  }
  // A hidden input's value is its attribute, so its default is what it holds now.
  const { value } = control;
  return () => (control.type === 'hidden' ? value : control.defaultValue.replace(/\r\n?/g, '\n'));
}

/** Whether nothing can have been typed or written into a control since the page was rendered. */
export function isPristine(control: Control): boolean {
  return control.value === (control.type === 'hidden' ? '' : defaultReader(control)());
}
