// What the browser and a schema find wrong with a form.
import { FormwireError } from '../errors.ts';
import { customTagsIn } from '../form/settings/hooks.ts';
import { findControls } from '../form/walk/find-controls.ts';
import { boardOf } from './errors/board.ts';
import type { FieldError, ShowErrorsOptions } from './errors/options.ts';
import type { Validated } from './errors/paint.ts';
import type { Places } from './errors/places.ts';
import type { Placed } from './errors/post.ts';

/**
 * The browser's own messages: for `all` constraints, or only for `unreadable` input, such as `5e`
 * in a number, which a schema would take for a blank.
 */
export function browserErrors(
  form: HTMLFormElement,
  which: 'all' | 'unreadable',
  places: () => Places,
  { standIns }: ShowErrorsOptions,
): Placed[] {
  const controls = findControls(form, customTagsIn(standIns)) as Validated[];
  const isAtFault = ({ willValidate, validity, disabled }: Validated): boolean =>
    willValidate !== false &&
    !disabled &&
    !!validity &&
    (which === 'all' ? !validity.valid : validity.badInput);
  return boardOf(form).withoutBubbles(() =>
    controls.filter(isAtFault).map((control) => ({
      name: control.getAttribute('name') ?? '',
      message: control.validationMessage || 'Invalid value',
      place: places().placeOfControl(control),
    })),
  );
}

/** Throws for errors that nothing could show, as the user would otherwise see nothing happen. */
export function throwUnshown(unshown: FieldError[]): void {
  if (!unshown.length) return;
  const list = unshown.map(({ name, message }) => (name ? `"${name}": ${message}` : message));
  const message = `The form is invalid, and no control can show why. ${list.join('; ')}`;
  throw new FormwireError('invalid-value', message, {
    field: unshown[0]!.name || undefined,
    cause: unshown,
  });
}

export const isUnshown = (error: unknown): boolean =>
  error instanceof FormwireError && Array.isArray(error.cause);
