// What follows from a list's rows: which are seen, which buttons work, and their number.
import { showUnlessDestroyed } from './destroy.ts';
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
  rowsOf,
  templateOf,
  type List,
} from './markup.ts';

export function setNumber(control: HTMLInputElement, number: number): void {
  if (control.value !== `${number}`) control.value = `${number}`;
}

/** `total` is a control that holds the number of rows, beside those that are marked so. */
export function refresh(list: List, total?: HTMLInputElement): void {
  disarm(list);
  const rows = rowsOf(list);
  const shown = rows.filter(showUnlessDestroyed);
  const canAdd = shown.length < maxOf(list) && !!templateOf(list);
  const isPossible: Record<Action, (row: Element | null) => boolean> = {
    add: () => canAdd,
    remove: () => shown.length > minOf(list),
    up: (row) => row !== shown[0],
    down: (row) => row !== shown[shown.length - 1],
  };
  for (const action of ACTIONS) {
    for (const button of ownIn(list, buttonFor(action))) {
      button.toggleAttribute('disabled', !isPossible[action](button.closest(ROW)));
    }
  }
  for (const control of [total ?? [], markedIn(list, '[data-rows-count]')].flat()) {
    setNumber(control, rows.length);
  }
}
