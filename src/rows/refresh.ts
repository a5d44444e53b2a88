// What follows from a list's rows: which are seen, which buttons work, and the numbers in its controls.
import { setShown, shownOf } from './destroy.ts';
import type { Keys } from './keys.ts';
import {
  ACTIONS,
  buttonFor,
  disarm,
  type Action,
  markedIn,
  maxOf,
  minOf,
  ownIn,
  ROW,
  templateOf,
  type List,
} from './markup.ts';

export const POSITION = '[data-rows-position]';
export const INDEX = '[data-rows-index]';

export function setNumber(control: HTMLInputElement, number: number | string): void {
  if (control.value !== `${number}`) control.value = `${number}`;
}

/** Brings a list up to date. After a row was `appended`, most of the others need nothing. */
export function refresh(list: List, keys: Keys, rows: HTMLElement[], appended?: Element): void {
  const shown = shownOf(list, rows);
  const canAdd = shown.length < maxOf(list) && !!templateOf(list);
  const isPossible: Record<Action, (row: Element | null) => boolean> = {
    add: () => canAdd,
    copy: () => canAdd,
    remove: () => shown.length > minOf(list),
    up: (row) => row !== shown[0],
    down: (row) => row !== shown[shown.length - 1],
  };
  const isAtLimit = !canAdd || shown.length <= minOf(list) + 1;
  const scopes = appended && !isAtLimit ? shown.slice(-2) : [list];
  if (!appended) {
    const isShown = new Set(shown);
    for (const row of rows) setShown(row, isShown.has(row));
    disarm(list);
  }

  for (const scope of scopes) {
    for (const action of ACTIONS) {
      for (const button of ownIn(scope, buttonFor(action), list)) {
        button.toggleAttribute('disabled', !isPossible[action](button.closest(ROW)));
      }
    }
    for (const radio of markedIn(scope, INDEX, list)) {
      const row = radio.closest<HTMLElement>(ROW)!;
      setNumber(radio, keys.ofRow(row) || rows.indexOf(row));
    }
  }
}
