import { invoke, on, stopAll, windowOf } from '../form/surface.ts';

/** Calls `last` when every other listener has had an event, which must be on its way to its target. */
export function afterListeners(event: Event, last: () => void): void {
  const path = event.composedPath().slice(0, event.bubbles ? undefined : 1);
  const stop = stopAll(
    path.map((node, at) =>
      on(node, [event.type], (each) => {
        if (each !== event || (!each.cancelBubble && at < path.length - 1)) return;
        stop();
        last();
      }),
    ),
  );
  setTimeout(stop);
}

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
