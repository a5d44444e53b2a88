// Choosing how each error is shown, and taking the user to the first.
import { standInOf, type Field } from '../../form/surface.ts';
import type { ErrorSettings } from './settings.ts';
import { isSeen, type Mark, type Validated } from './paint.ts';
import type { Place } from './places.ts';

const FOCUSABLE =
  ':is(input,select,button,textarea,[tabindex]):not([type=hidden],[tabindex="-1"],[hidden])';

/** Text inside a label would become a part of its control's name. */
export const anchorFor = (face: Element): Element => face.closest('label') ?? face;

/** The part of a widget that takes the focus. */
function focusableIn(standIn: Element): HTMLElement {
  const inner = standIn.matches(FOCUSABLE) ? null : standIn.querySelector(FOCUSABLE);
  return (inner ?? standIn) as HTMLElement;
}

/** What the user would see of a control, if all around it were open. */
export function faceOf({ control, type }: Field, { standIns }: ErrorSettings): Element | undefined {
  return standInOf(standIns, type, control) ?? (type === 'hidden' ? undefined : control);
}

/**
 * How an error is shown at its place, or `undefined` if it cannot be. A control that is disabled or
 * read-only has no bubble, and one out of sight would block the form in silence.
 */
export function markAt(place: Place, message: string, settings: ErrorSettings): Mark | undefined {
  const { fields, slot, listEnd } = place;
  const mark: Mark = { message, slot, seen: [], bubbles: [], invalidClass: settings.invalidClass };
  for (const field of fields) {
    const control: Validated = field.control;
    const face = faceOf(field, settings);
    if (!face) continue;
    const hasBubble =
      face === control && control.setCustomValidity && control.willValidate !== false;
    const isWidget = !!standInOf(settings.standIns, field.type, control) && !field.inert;
    if (!slot && !(isSeen(face) && (hasBubble || isWidget))) continue;
    mark.seen.push(face === control && hasBubble ? control : focusableIn(face));
    if (slot) continue;
    if (hasBubble) mark.bubbles.push(control);
    // Only a control that gets the focus gets a bubble.
    if (!hasBubble || !settings.takesFocus) mark.anchor = anchorFor(face);
  }
  if (!slot && listEnd && isSeen(listEnd.parentElement ?? listEnd)) mark.anchor = listEnd;
  return slot || mark.anchor || mark.seen.length ? mark : undefined;
}

/** Opens each closed `<details>` around an element. */
export function unfold(element: Element): void {
  for (let details; (details = element.closest('details:not([open])'));) {
    details.setAttribute('open', '');
  }
}

/** Focuses a control, a widget or a slot. */
export function focusOn(element: HTMLElement): void {
  element.focus();
  if (element.matches(':focus,:focus-within')) return;
  const inner = element.shadowRoot?.querySelector<HTMLElement>(FOCUSABLE);
  if (!inner && !element.matches(FOCUSABLE)) element.tabIndex = -1;
  (inner ?? element).focus();
}

/** Brings up a control's bubble. It does not come if the page cancels `invalid`, and shows no text itself. */
export function showsBubble(control: Validated, message: string): boolean {
  let event: Event | undefined;
  const listener = (invalid: Event): unknown => (event = invalid);
  control.addEventListener('invalid', listener);
  control.reportValidity?.();
  control.removeEventListener('invalid', listener);
  return !event?.defaultPrevented || !!control.closest('form')?.textContent?.includes(message);
}
