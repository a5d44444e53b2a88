// Rows that stay in the form, out of sight, to tell the server to delete them.
import { parseBoolean } from '../data/text/booleans.ts';
import { descendants } from '../form/surface.ts';
import { markedControl, ROW, type List } from './markup.ts';

export const DESTROY = '[data-rows-destroy]';

/** It holds for a row that is out of its list too. */
function destroyerOf(row: Element): HTMLInputElement | undefined {
  const mark = descendants(row, DESTROY).find((each) => each.closest(ROW) === row);
  return mark && markedControl(mark);
}

const isSet = (control: HTMLInputElement | undefined): boolean =>
  control?.type === 'checkbox' ? control.checked : !!parseBoolean(control?.value ?? '');

export const isDestroyed = (row: Element): boolean => isSet(destroyerOf(row));

/** Those of a list's rows that are not destroyed. */
export function shownOf(list: List, rows: HTMLElement[]): HTMLElement[] {
  const controls = descendants(list, DESTROY).map(markedControl).filter(isSet);
  const destroyed = new Set(controls.map((control) => control.closest(ROW)));
  return rows.filter((row) => !destroyed.has(row));
}

/** Says whether the row has a control for this. */
export function setDestroyed(row: Element, isWanted: boolean): boolean {
  const control = destroyerOf(row);
  if (!control || isDestroyed(row) === isWanted) return !!control;
  if (control.type === 'checkbox') control.checked = isWanted;
  // Some servers read only the words, and some only the digits.
  else control.value = /^(true|false)$/i.test(control.value) ? `${isWanted}` : `${+isWanted}`;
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

export function setShown(row: HTMLElement, isShown: boolean): void {
  if (isShown) {
    hidden.get(row)?.();
    hidden.delete(row);
  } else if (!hidden.has(row)) hidden.set(row, hide(row));
}
