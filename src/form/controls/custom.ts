// Custom elements, which are read by the browser if form-associated, and else by their `value`.
import { tickOf, type CustomControl, type Kind } from './field.ts';

export function isFormAssociated(element: Element): boolean {
  return !!(element.constructor as { formAssociated?: boolean }).formAssociated;
}

/** An element with a tick is a checkbox, unless its tag or role says radio. */
export function customKindOf(control: CustomControl): Kind {
  if (tickOf(control) === undefined) return 'custom';
  return /radio/.test(`${control.localName} ${control.getAttribute('role')}`)
    ? 'radio'
    : 'checkbox';
}

/** The browser goes by the attribute. An element that it does not know may have only the property. */
export function isCustomDisabled(control: CustomControl): boolean {
  return control.hasAttribute('disabled') || (!isFormAssociated(control) && !!control.disabled);
}
