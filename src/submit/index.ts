export { enhance, type EnhanceOptions } from './enhance.ts';
export type { FieldError, ShowErrorsOptions } from './errors/options.ts';
export { handleSubmit, type HandleSubmitOptions } from './handle-submit.ts';
export type { SubmitOptions } from './prepare.ts';
export { showErrors } from './show-errors.ts';
export { submit } from './submit.ts';
