// Finding what the user sees in place of a control that is out of sight. It goes by ARIA roles and
// by the marks that any widget leaves, and reads no layout, so a form in a closed tab works too.
import { parseBoolean } from '../../data/text/booleans.ts';
import { descendants, isForm, windowOf } from '../dom.ts';

export interface StandIn {
  /** A `toggle` is clicked and a `slider` is stepped. The others can only be watched. */
  kind: 'toggle' | 'slider' | 'widget' | 'pop-up';
  element: HTMLElement;
}

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

const NAMED = ':is(input,select,textarea)[name]:not([name=""],[type=search])';
const TOGGLE = '[role=checkbox],[role=switch],[role=radio]';
const PICKER =
  '[role=combobox],[role=listbox],[role=spinbutton],[role=radiogroup],[aria-haspopup=listbox],input[aria-roledescription]';
const EDITOR = 'input,textarea,iframe,[contenteditable]';

/** The elements that match, in an element or itself. */
function within(element: Element, selector: string): HTMLElement[] {
  const own = element.matches(selector) ? [element] : [];
  return [...own, ...descendants(element, selector)] as HTMLElement[];
}

/** A hidden input with none of the marks that a widget gives a control when it takes it over. */
const isBare = (control: Control): boolean =>
  control.type === 'hidden' && !control.matches('[hidden],[aria-hidden],[tabindex],[readonly]');

/** Whether a control itself is hidden, whatever is around it. */
function isOutOfSight(control: Control): boolean {
  if (control.type === 'hidden' || control.matches('[hidden],[aria-hidden=true]')) return true;
  const { display, opacity, clip, clipPath } = windowOf(control).getComputedStyle(control);
  return display === 'none' || opacity === '0' || /rect|inset/.test(clip + clipPath);
}

/** The elements that a script keeps with a control, in an object on it or on its wrapper. */
function tiedTo(control: Control): unknown[] {
  return [control, control.parentElement]
    .flatMap((holder) => (holder && !isForm(holder) ? (Object.values(holder) as unknown[]) : []))
    .map((kept) => (Object(kept) === kept ? (Object.values(kept as object) as unknown[]) : []))
    .filter((held) => held.includes(control))
    .flat();
}

/** No user types in a read-only input. If a script has tied a pop-up to it, that is what fills it. */
function popUpOf(control: Control): StandIn | undefined {
  const { HTMLElement } = windowOf(control);
  const element = tiedTo(control).find(
    (held) => held instanceof HTMLElement && held.childElementCount && !held.contains(control),
  );
  return element ? { kind: 'pop-up', element: element as HTMLElement } : undefined;
}

function asToggle(control: Control, element: HTMLElement): StandIn | undefined {
  if (!element.matches(TOGGLE)) return;
  const isOn = element.getAttribute('aria-checked') === 'true';
  const agrees = /checkbox|radio/.test(control.type) || parseBoolean(control.value) === isOn;
  return agrees ? { kind: 'toggle', element } : undefined;
}

function asSlider(control: Control, near: Element): StandIn | undefined {
  const element = within(near, '[role=slider]').find(
    (thumb) => control.value && thumb.getAttribute('aria-valuenow') === control.value,
  );
  return element && { kind: 'slider', element };
}

/** A hidden input has any neighbours by chance, so it takes more to show that one is its widget. */
function isWidgetOf(control: Control, element: HTMLElement): boolean {
  const isHost = element === control.parentElement && (element as Control).name === control.name;
  if (isHost || tiedTo(control).includes(element)) return true;
  if (isBare(control)) {
    const showsValue = (editor: Element): boolean =>
      editor !== control && ((editor as Control).value ?? editor.innerHTML) === control.value;
    const isAfter = element === control.nextElementSibling;
    return (
      (!isAfter && within(element, PICKER).length > 0) ||
      (control.value.length > 1 && within(element, EDITOR).some(showsValue))
    );
  }
  const isTakenOver = control.tabIndex < 0 || control.localName === 'textarea';
  const shown = within(element, isTakenOver ? `${PICKER},${EDITOR}` : PICKER);
  return shown.some((each) => each !== control);
}

/** What a neighbour is to a control, if anything. One that has a named control stands for that. */
function standInAt(control: Control, near: Element | null): StandIn | undefined {
  if (!near || /^(form|fieldset|body)$/.test(near.localName)) return;
  const element = near as HTMLElement;
  if (within(near, NAMED).some((other) => other !== control)) return;
  // A box that CSS hides is drawn by CSS too, which always follows.
  if (/checkbox|radio/.test(control.type)) return asToggle(control, element);
  return (
    asToggle(control, element) ??
    asSlider(control, element) ??
    (isWidgetOf(control, element) ? { kind: 'widget', element } : undefined)
  );
}

/** The stand-in of each control that has one. An element stands for one control at most. */
export function findStandIns(elements: Element[]): Map<Element, StandIn> {
  const found = new Map<Element, StandIn>();
  const claimed = new Set<Element | null>();
  const controls = (elements as Control[]).filter(
    (element) => /^(input|select|textarea)$/.test(element.localName) && isOutOfSight(element),
  );
  // A widget puts all its controls on one side, so taking them in order pairs them rightly.
  for (const control of [...controls.filter((each) => !isBare(each)), ...controls.filter(isBare)]) {
    const { previousElementSibling, nextElementSibling, parentElement: parent } = control;
    // An ancestor with many children is a part of the page, and no widget.
    const wrappers = [parent, isBare(control) ? null : (parent?.parentElement ?? null)].filter(
      (wrapper) => wrapper && wrapper.childElementCount < 8,
    );
    for (const near of [previousElementSibling, nextElementSibling, ...wrappers]) {
      const standIn = !claimed.has(near) && standInAt(control, near);
      if (!standIn) continue;
      claimed.add(near);
      found.set(control, standIn);
      break;
    }
  }
  for (const control of elements as Control[]) {
    const popUp =
      'readOnly' in control && control.readOnly && !found.has(control) && popUpOf(control);
    if (popUp) found.set(control, popUp);
  }
  return found;
}

/** All that a stand-in shows, to tell whether it has followed its control. */
export function appearanceOf({ kind, element }: StandIn, control: Element): string {
  if (kind === 'pop-up') return element.outerHTML;
  const shown = [element, ...descendants(element)].filter((each) => !control.contains(each));
  const states = (shown as HTMLInputElement[]).map((each) => [
    String(each.value),
    each.checked,
    ...['checked', 'selected', 'valuenow'].map((state) => each.getAttribute(`aria-${state}`)),
  ]);
  return JSON.stringify([element.isConnected, element.textContent, states]);
}
