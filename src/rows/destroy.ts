// Rows that stay in the form, out of sight, to tell the server to delete them.
import { parseBoolean } from '../data/text/booleans.ts';
import { descendants } from '../form/dom.ts';
import { listAround, markedIn } from './markup.ts';

export const DESTROY = '[data-rows-destroy]';

const destroyerOf = (row: Element): HTMLInputElement | undefined =>
  markedIn(row, DESTROY, listAround(row)!)[0];

export function isDestroyed(row: Element): boolean {
  const control = destroyerOf(row);
  return control?.type === 'checkbox' ? control.checked : !!parseBoolean(control?.value ?? '');
}

/** Says whether the row has a control for this. */
export function setDestroyed(row: Element, isSet: boolean): boolean {
  const control = destroyerOf(row);
  if (!control || isDestroyed(row) === isSet) return !!control;
  if (control.type === 'checkbox') control.checked = isSet;
  // Some servers read only the words, and some only the digits.
  else control.value = /^(true|false)$/i.test(control.value) ? `${isSet}` : `${+isSet}`;
  return true;
}

/** Each row that is out of sight, and the function that brings it back. */
const hidden = new WeakMap<Element, () => void>();

function hide(row: HTMLElement): () => void {
  const { style } = row;
  const { display } = style;
  const destroyer = destroyerOf(row);
  // Hidden inputs stay: they hold the row's id, and are never invalid.
  const controls = descendants(row, 'input,select,textarea,[name]').filter(
    (control) => control !== destroyer && !control.matches('[type=hidden],[disabled],fieldset'),
  );
  function set(isHidden: boolean): void {
    row.hidden = isHidden;
    // A style sheet's `display` would win over the attribute.
    style.setProperty('display', isHidden ? 'none' : display, isHidden ? 'important' : '');
    for (const control of controls) control.toggleAttribute('disabled', isHidden);
  }
  set(true);
  return () => set(false);
}

/** Hides or shows a row, as its control says. Returns whether it is shown. */
export function showUnlessDestroyed(row: HTMLElement): boolean {
  const isShown = !isDestroyed(row);
  if (isShown) {
    hidden.get(row)?.();
    hidden.delete(row);
  } else if (!hidden.has(row)) hidden.set(row, hide(row));
  return isShown;
}
