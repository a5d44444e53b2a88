import type { FieldError } from '../form/surface.ts';
import { shownErrorsOf } from '../submit/errors/shown-errors.ts';
import { prepareSlots } from '../submit/wire.ts';

/** The errors that a form shows, under the names that their controls have by now. */
export function shownErrorsIn(form: HTMLFormElement): FieldError[] {
  const errors = shownErrorsOf(form).errors.map(({ name, message, scope, isOfContainer }) => ({
    name: (!isOfContainer && scope[0]?.getAttribute('name')) || name,
    message,
  }));
  return [
    ...new Map(errors.map((error) => [JSON.stringify(error), Object.freeze(error)])).values(),
  ];
}

/** After a morph the slots are the server's again, and with other values so are their texts. */
export function mendErrors(form: HTMLFormElement, values: 'changed' | 'same'): void {
  prepareSlots(form);
  if (values === 'changed' && shownErrorsOf(form).errors.length) shownErrorsOf(form).clear();
}
