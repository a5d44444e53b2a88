// The signs by which a control is seen to be out of sight, and a neighbour to stand for it. They
// are ARIA roles and the marks that any widget leaves. None needs layout, so a closed tab works too.
import { parseBoolean } from '../../data/text/booleans.ts';
import { descendants, isForm, windowOf } from '../dom.ts';

export type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

const PICKER =
  '[role=combobox],[role=listbox],[role=spinbutton],[role=radiogroup],[role=slider],[aria-haspopup=listbox],input[aria-roledescription],[contenteditable=true]';
const EDITOR = 'input,textarea,iframe,[contenteditable],[aria-pressed]';

export const isBox = ({ type }: Control): boolean => type === 'checkbox' || type === 'radio';

/** The elements that match, in an element or itself. */
export function within(element: Element, selector: string): HTMLElement[] {
  const own = element.matches(selector) ? [element] : [];
  return [...own, ...descendants(element, selector)] as HTMLElement[];
}

/** A hidden input with none of the marks that a widget gives a control when it takes it over. */
export function isBare(control: Control): boolean {
  return (
    control.type === 'hidden' && !control.matches('[hidden],[aria-hidden],[tabindex],[readonly]')
  );
}

/** Whether a control itself is hidden, whatever is around it. */
export function isOutOfSight(control: Control): boolean {
  if (control.type === 'hidden' || control.matches('[hidden],[aria-hidden=true]')) return true;
  const { display, opacity, clip, clipPath, position, left } =
    windowOf(control).getComputedStyle(control);
  if (display === 'none' || opacity === '0' || /rect|inset/.test(clip + clipPath)) return true;
  return position === 'absolute' && parseFloat(left) < -999;
}

/** The elements that a script keeps with a control, in an object on it or on its wrapper. */
function tiedTo(control: Control): unknown[] {
  return [control, control.parentElement]
    .flatMap((holder) => (holder && !isForm(holder) ? (Object.values(holder) as unknown[]) : []))
    .map((kept) => (Object(kept) === kept ? (Object.values(kept as object) as unknown[]) : []))
    .filter((held) => held.includes(control))
    .flat();
}

/** No user types in a read-only input. A pop-up that is tied to it, or its combo box, fills it. */
export function pickerOf(control: Control): Element | null | undefined {
  if (!('readOnly' in control && control.readOnly)) return;
  const { HTMLElement } = windowOf(control);
  const popUp = tiedTo(control).find(
    (held) => held instanceof HTMLElement && held.childElementCount && !held.contains(control),
  ) as Element | undefined;
  return (
    popUp ?? (control.matches('[role=combobox]') ? control.parentElement?.parentElement : null)
  );
}

export function isToggleOf(control: Control, element: Element): boolean {
  if (!element.matches('[role=checkbox],[role=switch],[role=radio]')) return false;
  const isOn = element.getAttribute('aria-checked') === 'true';
  return isBox(control) || parseBoolean(control.value) === isOn;
}

export function thumbsOf({ value }: Control, near: Element): HTMLElement[] {
  return within(near, '[role=slider]').filter(
    (thumb) => value && parseFloat(thumb.getAttribute('aria-valuenow')!) === +value,
  );
}

/** A hidden input has any neighbours by chance, so it takes more to show that one is its widget. */
export function isWidgetOf(control: Control, element: Element, side: string): boolean {
  // A box that CSS hides is drawn by CSS too, which always follows.
  if (isBox(control)) return side !== 'around' && element.matches('[role=radiogroup]');
  const isHost = side === 'around' && (element as Control).name === control.name;
  if (isHost || tiedTo(control).includes(element)) return true;
  const others = (selector: string): HTMLElement[] =>
    within(element, selector).filter((each) => each !== control);
  if (!isBare(control)) {
    const isTakenOver = control.tabIndex < 0 || control.localName === 'textarea';
    return others(isTakenOver ? `${PICKER},${EDITOR}` : PICKER).length > 0;
  }
  const shown = others(EDITOR).map((editor) => (editor as Control).value ?? editor.innerHTML);
  const showsValue = control.value.length > 1 && [...shown, shown.join('')].includes(control.value);
  return showsValue || (side !== 'after' && others(PICKER).length > 0);
}
