import {
  builtIn,
  on,
  onPage,
  stopAll,
  watchForm,
  windowOf,
  type FormState,
} from '../../form/surface.ts';

/** A submission that has not left the page by then went to another tab, or was a download. */
const SUBMITTING_MS = 1000;

/** The Navigation API, where the browser has it. */
const navigationOf = (form: HTMLFormElement): EventTarget | undefined =>
  (windowOf(form) as { navigation?: EventTarget }).navigation;

/** Whether a navigation is the form's own submission. */
function isSubmissionOf(form: HTMLFormElement, event: Event): boolean {
  const { sourceElement } = event as { sourceElement?: { form?: unknown } | null };
  return sourceElement === form || sourceElement?.form === form;
}

/** Whether a script is sending the form as it is, and may then follow a redirect. */
const isBeingSent = ({ save }: FormState): boolean =>
  !!save && save.sender !== 'library' && !save.isEdited;

/** Asks before the page is left while `isDirty`, unless it is left by the form's own submission. */
export function warnBeforeLeaving(state: FormState, isDirty: () => boolean): () => void {
  const { form } = state;
  const navigation = navigationOf(form);
  let submission: Event | undefined;

  function note(event: Event): void {
    submission = event;
    setTimeout(() => submission === event && (submission = undefined), SUBMITTING_MS);
  }

  function onLeave(event: Event): void {
    const isSubmitting = submission?.defaultPrevented === false || isBeingSent(state);
    submission = undefined;
    if (!isSubmitting && builtIn(form, 'isConnected') && isDirty()) event.preventDefault();
  }

  // This tells exactly what a navigation is for. It also sees `form.submit()`, which fires no event.
  function onNavigate(event: Event): void {
    if (isSubmissionOf(form, event)) note(event);
    else if ((event as { sourceElement?: unknown }).sourceElement) submission = undefined;
  }

  return stopAll([
    on(form, ['submit'], note),
    onPage(form, windowOf(form), ['beforeunload'], onLeave),
    navigation && onPage(form, navigation, ['navigate'], onNavigate),
  ]);
}

export interface RoutingWarning {
  /** Asks, if there is anything to lose. `false` says that the user wants to stay. */
  mayLeave: () => boolean;
  /** A page's library asks before its own steps, as it would render though its `pushState` were cancelled. */
  watchOnlyTraversals: () => void;
  stop: () => void;
}

/** Asks before a router's navigation, which leaves no page. */
export function warnBeforeRouting(
  state: FormState,
  isDirty: () => boolean,
  question = 'Leave this page? Your changes have not been saved.',
): RoutingWarning {
  const { form } = state;
  const view = windowOf(form);
  const navigation = navigationOf(form);
  /** One navigation may be announced twice, so a yes holds until the next edit. */
  let hasAgreed = false;
  let watched = /push|traverse/;

  function mayLeave(): boolean {
    const isAtRisk = !hasAgreed && builtIn(form, 'isConnected') && !isBeingSent(state) && isDirty();
    return !isAtRisk || (hasAgreed = view.confirm(question));
  }

  function onNavigate(event: Event): void {
    const { destination, navigationType, canIntercept } = event as NavigateEvent;
    const isToOtherPage = new URL(destination.url).pathname !== view.location.pathname;
    // `beforeunload` asks about another document.
    const isRouted = destination.sameDocument && canIntercept && watched.test(navigationType);
    // Whoever sends the form moves on to its answer.
    const isToAnswer = navigationType === 'push' && state.save && !state.save.isEdited;
    if (event.cancelable && isRouted && isToOtherPage && !isToAnswer && !mayLeave()) {
      event.preventDefault();
    }
  }

  const stop = stopAll([
    watchForm(form, { onEdit: (_, author) => author === 'user' && (hasAgreed = false) })[1],
    navigation && onPage(form, navigation, ['navigate'], onNavigate),
  ]);
  return { mayLeave, watchOnlyTraversals: () => void (watched = /traverse/), stop };
}
