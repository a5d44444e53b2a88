import { builtIn, windowOf } from '../form/dom.ts';
import { on } from '../form/listen.ts';
import { isBusy } from './saves.ts';

/** A submission that has not left the page by then went to another tab, or was a download. */
const SUBMITTING_MS = 1000;

/** Asks before the page is left while `isDirty`, unless it is left by the form's own submission. */
export function warnBeforeLeaving(form: HTMLFormElement, isDirty: () => boolean): () => void {
  const view = windowOf(form) as unknown as Window & { navigation?: EventTarget };
  let submission: Event | undefined;

  function note(event: Event): void {
    submission = event;
    setTimeout(() => submission === event && (submission = undefined), SUBMITTING_MS);
  }

  function onLeave(event: Event): void {
    // A busy form is being sent by a script, which then follows the redirect.
    const isSubmitting = submission?.defaultPrevented === false || isBusy(form);
    submission = undefined;
    if (!isSubmitting && builtIn(form, 'isConnected') && isDirty()) event.preventDefault();
  }

  const stops = [
    on(form, ['submit'], note),
    on(view, ['beforeunload'], onLeave),
    // This tells exactly what a navigation is for. It also sees `form.submit()`, which fires no event.
    view.navigation &&
      on(view.navigation, ['navigate'], (event) => {
        const { sourceElement } = event as { sourceElement?: { form?: unknown } | null };
        if (sourceElement === form || sourceElement?.form === form) note(event);
        else if (sourceElement) submission = undefined;
      }),
  ];
  return () => stops.forEach((stop) => stop?.());
}
