import { checkEnctype } from './enctype.ts';
import { checkMarks, checkPersistValues } from './marks.ts';
import { checkSlots } from './slots.ts';

/** All the checks of markup, as a connection reads every mark. */
export function checkConnectedForm(form: unknown, options: unknown): void {
  checkMarks(form);
  checkPersistValues(form);
  checkSlots(form, options);
  checkEnctype(form, options);
}
