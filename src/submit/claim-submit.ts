import { afterListeners, invoke, on, windowOf } from '../form/surface.ts';

/**
 * Calls `take` for a submit that no other listener has cancelled or taken over, once they have all
 * run. Turbo takes every submit that is left over, so there the claim is made at the form.
 */
export function claimSubmit(
  form: HTMLFormElement,
  event: Event,
  cancelable: boolean,
  take: () => void,
): void {
  let isFree: boolean | undefined;
  function claim(): void {
    isFree ??= !cancelable || !event.defaultPrevented;
    if (isFree) event.preventDefault();
  }
  if ('Turbo' in windowOf(form) && !invoke(form, 'matches', '[data-remote=true]')) {
    setTimeout(on(form, ['submit'], (each) => each === event && claim()));
  }
  afterListeners(event, () => (claim(), isFree && take()));
}
