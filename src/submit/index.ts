export { handleSubmit, type HandleSubmitOptions } from './handle-submit.ts';
export { showErrors, type FieldError, type ShowErrorsOptions } from './show-errors.ts';
export { submit, type SubmitOptions } from './submit.ts';
