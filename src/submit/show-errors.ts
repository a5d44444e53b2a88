import { mistake } from '../data/arguments.ts';
import { isContainer } from '../data/values.ts';
import { checkForm } from '../form/surface.ts';
import { errorSettings, type FieldError, type ShowErrorsOptions } from './errors/settings.ts';
import { placesIn } from './errors/places.ts';
import { placeErrors, showPlaced } from './errors/show.ts';

/**
 * Shows errors in their slots (`data-error-for`), or else on their controls in the browser's bubble,
 * and focuses the first. An edit clears a field's error, and the next call clears all.
 *
 * @param errors A validation failure as a server or a schema gives it, whole or just its errors.
 * @returns The errors that nothing can show.
 * @throws `TypeError` for a wrong form or errors.
 * @example
 * if (response.status === 422) showErrors(form, await response.json());
 */
export function showErrors(
  form: HTMLFormElement,
  errors: object,
  options: ShowErrorsOptions = {},
): FieldError[] {
  checkForm(form);
  if (
    !isContainer(errors) ||
    typeof errors.then === 'function' ||
    typeof errors.json === 'function'
  ) {
    throw mistake('issues, messages by field name, or a parsed body that has them', errors);
  }
  const settings = errorSettings(options);
  const places = placesIn(form, settings);
  return showPlaced(form, placeErrors(errors, places, settings), places, 'given', settings);
}
