// Showing one message, and taking it away again.
import type { Target } from './error-targets.ts';

/** The constraint validation API, of which a custom element may have only part. */
interface Validated extends HTMLElement {
  setCustomValidity(message: string): void;
  reportValidity?(): boolean;
}

const FOCUSABLE =
  ':is(input,button,textarea,[tabindex]):not([type=hidden],[tabindex="-1"],[hidden])';

let notes = 0;

/** The part of a widget that takes the focus. */
function focusableIn(standIn: Element): HTMLElement {
  const inner = standIn.matches(FOCUSABLE) ? null : standIn.querySelector(FOCUSABLE);
  return (inner ?? standIn) as HTMLElement;
}

/** Sets an attribute, and returns the function that puts it back. */
function lend(element: Element, name: string, value: string): () => void {
  const before = element.getAttribute(name);
  element.setAttribute(name, value);
  return () => (before ? element.setAttribute(name, before) : element.removeAttribute(name));
}

/** Shows a message, and returns the function that takes it away. */
export function paint({ control, standIn }: Target, message: string): () => void {
  const seen = standIn ? focusableIn(standIn) : control;
  const undo = [lend(seen, 'aria-invalid', 'true')];
  if (standIn) {
    const note = standIn.ownerDocument.createElement('div');
    Object.assign(note, { id: `formwire-error-${++notes}`, className: 'formwire-error' });
    note.setAttribute('role', 'alert');
    note.textContent = message;
    standIn.after(note);
    const described = `${seen.getAttribute('aria-describedby') ?? ''} ${note.id}`.trim();
    undo.push(lend(seen, 'aria-describedby', described), () => note.remove());
  } else {
    (control as Validated).setCustomValidity(message);
    undo.push(() => (control as Validated).setCustomValidity(''));
  }
  return () => undo.forEach((step) => step());
}

/** Takes the user to a painted control. */
export function reveal({ control, standIn }: Target): void {
  if (standIn) {
    const seen = focusableIn(standIn);
    seen.focus();
    if (!seen.matches(':focus')) seen.shadowRoot?.querySelector<HTMLElement>(FOCUSABLE)?.focus();
  } else {
    control.focus();
    (control as Validated).reportValidity?.();
  }
}
