import { checkForm } from '../form/surface.ts';
import { prepare, sendSettings, type SubmitOptions } from './prepare.ts';

/**
 * Sends a form as the browser would, by its `action`, `method` and `enctype` and the submitter's
 * overrides, but with `fetch`. `method="dialog"` closes the dialog, sends nothing, and resolves to
 * an empty 204 response.
 *
 * @throws As `serialize` and `request` do. With `json`, a chosen file is `invalid-value`.
 * @example
 * const response = await submit(form, { submitter: event.submitter });
 */
export async function submit(
  form: HTMLFormElement,
  options: SubmitOptions = {},
): Promise<Response> {
  checkForm(form);
  return prepare(form, options.submitter, sendSettings(options))();
}
