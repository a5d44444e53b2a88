import {
  builtIn,
  on,
  onAbort,
  onPage,
  watchForm,
  windowOf,
  type FormState,
  type Save,
} from '../../form/surface.ts';

/** A submission that has not left the page by then went to another tab, or was a download. */
const SUBMITTING_MS = 1000;

/** The Navigation API, where the browser has it. */
export const navigationOf = (form: HTMLFormElement): EventTarget | undefined =>
  (windowOf(form) as { navigation?: EventTarget }).navigation;

/** Whether a navigation is the form's own submission. */
export function isSubmissionOf(form: HTMLFormElement, event: Event): boolean {
  const { sourceElement } = event as { sourceElement?: { form?: unknown } | null };
  return sourceElement === form || sourceElement?.form === form;
}

/**
 * Makes the test of whether the form's sender is moving on to its answer. Until that has come, only
 * the page's own code may be, and not for a link or a button that the user has pressed.
 */
function followSender(state: FormState, signal: AbortSignal): (isByScript: boolean) => boolean {
  let leftDuring: Save | undefined;
  watchForm(state.form, signal, {
    onAction: ({ type, target }) =>
      type === 'click' &&
      (target as Partial<Element>).closest?.('a[href]') &&
      (leftDuring = state.save),
  });
  return (isByScript) => {
    const { save, page } = state;
    if (!save || save.isEdited) return false;
    const isPages =
      isByScript && save.sender !== 'formwire' && leftDuring !== save && !page.isUserActing;
    return !!save.outcome || isPages;
  };
}

/** Asks before the page is left while `isDirty`, unless it is left by the form's own submission. */
export function warnBeforeLeaving(
  state: FormState,
  isDirty: () => boolean,
  signal: AbortSignal,
): void {
  const { form } = state;
  const navigation = navigationOf(form);
  const isSender = followSender(state, signal);
  /** The last submit, or navigation, if that may be what leaves the page. */
  let cause: Event | undefined;

  function note(event: Event): void {
    cause = event;
    setTimeout(() => cause === event && (cause = undefined), SUBMITTING_MS);
  }

  function onLeave(event: Event): void {
    const isOwn =
      cause?.defaultPrevented === false && (cause.type === 'submit' || isSubmissionOf(form, cause));
    const sender = state.save?.sender;
    // Where a browser does not tell who navigates, a page that sends is trusted to be.
    const isByScript = navigation
      ? (cause as NavigateEvent | undefined)?.userInitiated === false
      : sender === 'page';
    const isSent = isOwn || (sender !== 'library' && isSender(isByScript));
    cause = undefined;
    if (!isSent && builtIn(form, 'isConnected') && isDirty()) event.preventDefault();
  }

  // This tells exactly what a navigation is for. It also sees `form.submit()`, which fires no event.
  function onNavigate(event: Event): void {
    const isSubmitted = cause?.type === 'submit' && !cause.defaultPrevented;
    if (!isSubmitted || (event as { sourceElement?: unknown }).sourceElement) note(event);
  }

  onAbort(
    signal,
    on(form, ['submit'], note),
    onPage(form, windowOf(form), ['beforeunload'], onLeave),
    navigation && onPage(form, navigation, ['navigate'], onNavigate),
  );
}

/**
 * Asks before a router's navigation, which leaves no page. Where `asksItself`, a page's library does
 * so for its own steps, as it would render though its `pushState` were cancelled.
 *
 * @returns The function that asks, if there is anything to lose. `false` says that the user wants to stay.
 */
export function warnBeforeRouting(
  state: FormState,
  isDirty: () => boolean,
  signal: AbortSignal,
  asksItself: () => boolean | undefined,
  question = 'Leave this page? Your changes have not been saved.',
): () => boolean {
  const { form, edits } = state;
  const view = windowOf(form);
  const navigation = navigationOf(form);
  const isSender = followSender(state, signal);
  /** One navigation may be announced twice, so a yes holds until the next edit. */
  let agreedAt = -1;

  function ask(): boolean {
    if (
      agreedAt >= edits.lastOf(form, 'user', 'draft') ||
      !builtIn(form, 'isConnected') ||
      !isDirty()
    ) {
      return true;
    }
    if (!view.confirm(question)) return false;
    agreedAt = edits.now();
    return true;
  }

  function onNavigate(event: Event): void {
    const { destination, navigationType, canIntercept } = event as NavigateEvent;
    const isPush = navigationType === 'push';
    const isToOtherPage = new URL(destination.url).pathname !== view.location.pathname;
    // `beforeunload` asks about another document.
    const isRouted =
      destination.sameDocument &&
      canIntercept &&
      (isPush ? !asksItself() : navigationType === 'traverse');
    if (event.cancelable && isRouted && isToOtherPage && !isSender(isPush) && !ask()) {
      event.preventDefault();
    }
  }

  onAbort(signal, navigation && onPage(form, navigation, ['navigate'], onNavigate));
  return () => (state.save?.sender !== 'library' && isSender(true)) || ask();
}
