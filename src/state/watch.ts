// Noticing that a form may have changed.
import { builtIn, windowOf } from '../form/dom.ts';
import { listen } from '../form/listen.ts';

/** Widgets change hidden inputs on a click or a key, and may fire no event of their own. */
const EDITS = ['input', 'change', 'click', 'keyup', 'reset'];

export const isEdit = ({ type }: Event): boolean => type === 'input' || type === 'change';

/**
 * Calls `onEvent` before the page hears of what may be an edit, and `onMutation` after a script has
 * changed the form's controls. It is quiet while a router has the form out of the page.
 */
export function watch(
  form: HTMLFormElement,
  onEvent: (event: Event) => void,
  onMutation: (records: MutationRecord[]) => void,
): () => void {
  const wasConnected = builtIn(form, 'isConnected');
  const isHere = (): boolean => builtIn(form, 'isConnected') || !wasConnected;
  const observer = new (windowOf(form).MutationObserver)(
    (records) => isHere() && onMutation(records),
  );
  observer.observe(form, {
    subtree: true,
    childList: true,
    attributeFilter: ['value', 'disabled', 'type'],
  });
  const unlisten = listen(form, EDITS, (event) => isHere() && onEvent(event));
  return () => {
    unlisten();
    observer.disconnect();
  };
}

export interface Timer {
  /** Starts it, unless it is running. */
  start: () => void;
  cancel: () => void;
  /** Ends the wait now, if there is one. */
  flush: () => void;
}

export function timer(work: () => void, delay: number): Timer {
  let id: ReturnType<typeof setTimeout> | undefined;
  const cancel = (): void => (id = void clearTimeout(id));
  function flush(): void {
    if (id === undefined) return;
    cancel();
    work();
  }
  return { start: () => void (id ??= setTimeout(flush, delay)), cancel, flush };
}
