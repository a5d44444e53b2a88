import { invoke, ownerOf, treeOf } from '../form/dom.ts';
import type { Target } from './error-targets.ts';
import { paint, reveal } from './paint.ts';

/** What a control shows, and the controls whose edit ends that. */
export interface Mark {
  target: Target;
  message: string;
  group: Target[];
}

const clearers = new WeakMap<HTMLFormElement, () => void>();

export function clearMarks(form: HTMLFormElement): void {
  clearers.get(form)?.();
}

const stateOf = ({ control }: Target): string => `${String(control.value)} ${control.checked}`;

/** Marks controls as invalid until they are edited, and takes the user to the first. */
export function mark(form: HTMLFormElement, marks: Map<Element, Mark>): void {
  const targets = [...marks.values()].map(({ target }) => target);
  const marked = new Map(targets.map((target) => [target, stateOf(target)]));
  const hasChanged = (target: Target): boolean => stateOf(target) !== marked.get(target);
  const erasers = new Map<Element, () => void>();
  // Controls with a `form` attribute send their events past the form.
  const tree = treeOf(form);
  let edited = false;

  function clear(group = targets): void {
    for (const { control } of group) {
      erasers.get(control)?.();
      erasers.delete(control);
    }
    if (!erasers.size) listen('removeEventListener');
  }

  function onEvent(event: Event): void {
    const element = event.target as Element;
    const own = marks.get(element);
    if (event.type === 'reset') {
      if (event.target === form) clear();
    } else if (event.type === 'click') {
      // A script, or an edit of another control, may have mended an error, so let the user retry.
      const button = (event.composedPath() as HTMLInputElement[]).find(
        ({ type }) => type === 'submit' || type === 'image',
      );
      if (button?.form === form && (edited || targets.some(hasChanged))) clear();
    } else if (event.type === 'focusout') {
      // A component may tell of an edit only by events of its own.
      if (own && hasChanged(own.target)) clear(own.group);
    } else {
      edited ||= element.nodeType === 1 && ownerOf(element) === form;
      clear(own?.group ?? []);
    }
  }

  function listen(how: 'addEventListener' | 'removeEventListener'): void {
    for (const type of ['input', 'change', 'focusout', 'reset', 'click']) {
      invoke(tree, how, type, onEvent, true);
    }
  }

  for (const [control, { target, message }] of marks) erasers.set(control, paint(target, message));
  const first = targets.reduce((a, b) =>
    a.control.compareDocumentPosition(b.control) & a.control.DOCUMENT_POSITION_PRECEDING ? b : a,
  );
  // Moving the focus fires `change` for what was typed before, so listen only after it.
  reveal(first);
  listen('addEventListener');
  clearers.set(form, clear);
}
