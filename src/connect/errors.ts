import type { FieldError } from '../form/surface.ts';
import { shownErrorsOf } from '../submit/errors/shown-errors.ts';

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
