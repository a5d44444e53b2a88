import { invoke, ownerOf, treeOf } from '../form/dom.ts';
import type { Target } from './error-targets.ts';

/** What a control shows, and the controls whose edit ends that. */
export interface Mark {
  message: string;
  group: Target[];
}

const clearers = new WeakMap<HTMLFormElement, () => void>();

export function clearMarks(form: HTMLFormElement): void {
  clearers.get(form)?.();
}

/** Marks controls as invalid until they are edited, and takes the user to the first. */
export function mark(form: HTMLFormElement, marks: Map<Target, Mark>): void {
  const ariaBefore = new Map<Target, string | null>();
  // Controls with a `form` attribute send their events past the form.
  const tree = treeOf(form);
  const stateOf = (): string =>
    JSON.stringify([...marks.keys()].map(({ value, checked }) => [value, checked]));
  const marked = stateOf();
  let edited = false;

  function clear(controls: Iterable<Target> = ariaBefore.keys()): void {
    for (const control of controls) {
      const aria = ariaBefore.get(control);
      if (!ariaBefore.delete(control)) continue;
      control.setCustomValidity('');
      if (aria) control.setAttribute('aria-invalid', aria);
      else control.removeAttribute('aria-invalid');
    }
    if (!ariaBefore.size) listen('removeEventListener');
  }

  function onEvent(event: Event): void {
    const target = event.target as Target;
    if (event.type === 'reset') {
      if (event.target === form) clear();
    } else if (event.type === 'click') {
      // A script, or an edit of another control, may have mended an error, so let the user retry.
      const button = (event.composedPath() as HTMLInputElement[]).find(
        ({ type }) => type === 'submit' || type === 'image',
      );
      if (button?.form === form && (edited || stateOf() !== marked)) clear();
    } else {
      edited ||= target.nodeType === 1 && ownerOf(target) === form;
      clear(marks.get(target)?.group ?? []);
    }
  }

  function listen(how: 'addEventListener' | 'removeEventListener'): void {
    for (const type of ['input', 'change', 'reset', 'click']) {
      invoke(tree, how, type, onEvent, true);
    }
  }

  for (const [control, { message }] of marks) {
    ariaBefore.set(control, control.getAttribute('aria-invalid'));
    control.setCustomValidity(message);
    control.setAttribute('aria-invalid', 'true');
  }
  const first = [...marks.keys()].reduce((a, b) =>
    a.compareDocumentPosition(b) & a.DOCUMENT_POSITION_PRECEDING ? b : a,
  );
  // Moving the focus fires `change` for what was typed before, so listen only after it.
  first.focus();
  first.reportValidity?.();
  listen('addEventListener');
  clearers.set(form, clear);
}
