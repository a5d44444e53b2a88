import { checkEnctype } from './enctype.ts';
import { namesIn } from './known-names.ts';
import { checkMarks, checkPersistValues } from './marks.ts';
import { checkSlots } from './slots.ts';
import { warn } from './warn.ts';

/** All the checks of markup, as a connection reads every mark. */
export function checkConnectedForm(form: unknown, options: unknown): void {
  checkMarks(form);
  checkPersistValues(form);
  checkSlots(form, options);
  checkEnctype(form, options);
}

/** A guard never validates or sends, so these options of `connect` do nothing in it. */
const UNUSED = 'autosave checks json onProgress onSuccess savedRecord schema url validateOn';

export function checkGuardedForm(form: unknown, options: unknown): void {
  checkMarks(form);
  checkPersistValues(form);
  for (const name of namesIn(UNUSED).filter(
    (each) => (Object(options) as Record<string, unknown>)[each],
  )) {
    warn(
      `guard does not use the option "${name}", as it never validates or sends. Use connect, or remove it.`,
    );
  }
}
