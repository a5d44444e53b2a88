import { on } from '../listen.ts';
import { asOwnWrite, isOwnWrite } from '../state/own-writes.ts';

/** What the user has done to the page since a call began. */
export interface UserEdits {
  /** The elements that they typed or chose in. */
  edited: Set<EventTarget>;
  /** The elements that they pressed or used the keys in, as is all that a widget may show of an edit. */
  handled: Set<EventTarget>;
  /** Runs an action of our own. */
  ignoring: typeof asOwnWrite;
}

/** A root need not be a form, so this listens for itself. `edited` may have earlier edits. */
export function watchUser(
  trees: Node[],
  end: AbortSignal,
  edited = new Set<EventTarget>(),
): UserEdits {
  const handled = new Set<EventTarget>();

  function note(event: Event): void {
    if (!event.isTrusted || isOwnWrite()) return;
    for (const target of event.composedPath()) {
      (event.type === 'input' ? edited : handled).add(target);
    }
  }
  for (const tree of trees) {
    end.addEventListener('abort', on(tree, ['input', 'click', 'keydown'], note, true));
  }
  return { edited, handled, ignoring: asOwnWrite };
}
