// Edits that a user makes while a save is under way are not in that save.
import { invoke, windowOf } from '../form/dom.ts';
import { listen } from '../form/listen.ts';

/** `enhance` and `handleSubmit` mark a form so while they send it. */
export const isBusy = (form: HTMLFormElement): boolean =>
  invoke(form, 'matches', '[aria-busy=true]');

export interface Saves<State> {
  /** The form as it was sent, if it is being saved and the user has edited it since. */
  outdated: () => State | undefined;
  stop: () => void;
}

export function watchSaves<State>(form: HTMLFormElement, read: () => State): Saves<State> {
  let sent: State | undefined;
  let isEdited = false;
  let action: Event | undefined;

  const observer = new (windowOf(form).MutationObserver)(() => {
    isEdited = false;
    sent = isBusy(form) ? read() : undefined;
  });
  observer.observe(form, { attributeFilter: ['aria-busy'] });
  // A widget or a row's button fires `input` by script, as it handles the user's own event.
  const unlisten = listen(form, ['input', 'click', 'mousedown', 'keydown', 'drop'], (event) => {
    if (event.isTrusted) action = event;
    if (event.type === 'input' && action?.eventPhase) isEdited = true;
  });

  return {
    outdated: () => (isEdited ? sent : undefined),
    stop() {
      unlisten();
      observer.disconnect();
    },
  };
}
