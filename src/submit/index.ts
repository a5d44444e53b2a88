export { enhance, type EnhanceOptions } from './enhance.ts';
export type { FieldError, ShowErrorsOptions } from './errors/settings.ts';
export { handleSubmit } from './handle-submit.ts';
export type { SubmitOptions } from './prepare.ts';
export type { HandleSubmitOptions } from './settings.ts';
export { showErrors } from './show-errors.ts';
export { submit } from './submit.ts';
