import { on } from '../listen.ts';
import { asOwnWrite, isOwnWrite } from '../state/own-writes.ts';

/** What the user has done to the page since a call began. */
export interface UserEdits {
  /** Whether they have typed or chosen in an element. */
  hasEdited: (element: EventTarget) => boolean;
  /** It grows with each element that they edit or handle. */
  count: () => number;
  /** The elements that they pressed or used the keys in, as is all that a widget may show of an edit. */
  handled: Set<EventTarget>;
  /** Runs an action of our own. */
  ignoring: typeof asOwnWrite;
}

/** A root need not be a form, so this listens for itself. A save has the `earlier` edits. */
export function watchUser(
  trees: Node[],
  end: AbortSignal,
  earlier?: ReadonlySet<EventTarget>,
): UserEdits {
  const edited = new Set<EventTarget>();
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
  return {
    hasEdited: (element) => edited.has(element) || !!earlier?.has(element),
    count: () => edited.size + handled.size + (earlier?.size ?? 0),
    handled,
    ignoring: asOwnWrite,
  };
}
