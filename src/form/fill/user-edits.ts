import { on } from '../listen.ts';

/** What the user has done to the page since a call began. */
export interface UserEdits {
  /** The elements that they typed or chose in. */
  edited: Set<EventTarget>;
  /** The elements that they pressed or used the keys in, as is all that a widget may show of an edit. */
  handled: Set<EventTarget>;
  /** Runs an action of our own. A scripted click fires trusted events too. */
  ignoring<Result>(action: () => Result): Result;
}

export function watchUser(trees: Node[], end: AbortSignal): UserEdits {
  const edited = new Set<EventTarget>();
  const handled = new Set<EventTarget>();
  let isOurs = false;

  function note(event: Event): void {
    if (!event.isTrusted || isOurs) return;
    for (const target of event.composedPath()) {
      (event.type === 'input' ? edited : handled).add(target);
    }
  }
  for (const tree of trees) {
    end.addEventListener('abort', on(tree, ['input', 'click', 'keydown'], note, true));
  }

  function ignoring<Result>(action: () => Result): Result {
    isOurs = true;
    try {
      return action();
    } finally {
      isOurs = false;
    }
  }
  return { edited, handled, ignoring };
}
