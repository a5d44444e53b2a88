import { mistake } from '../data/arguments.ts';
import { isForm } from './dom.ts';

export function checkForm(form: HTMLFormElement): void {
  if (Object(form) !== form || !isForm(form)) throw mistake('a form', form);
}
