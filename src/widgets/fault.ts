import { FormwireError, quoted } from '../errors.ts';
import type { Control } from './control.ts';

export const messageOf = (error: unknown): string =>
  (error as Partial<Error> | null)?.message ?? String(error);

/** Reports a failure that no call's report can hold, as the page's own uncaught errors are. */
export function reportFault(control: Control, what: string, cause: unknown): void {
  const field = control.name;
  const message = `The widget for ${quoted(field)} ${what}: ${messageOf(cause)}`;
  const error = new FormwireError('invalid-value', message, { field, cause });
  if (typeof reportError === 'function') reportError(error);
  else console.error(error);
}
