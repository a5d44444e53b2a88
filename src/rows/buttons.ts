// The buttons that add, copy, remove and move rows.
import { focusFirst, onAbort, timer, watchForm, type FormState } from '../form/surface.ts';
import type { RowActions } from './actions.ts';
import { ACTIONS, BUTTON, buttonFor, listAround, type Action } from './markup.ts';

export interface FormRows {
  isOurs: (element: Element) => boolean;
  rowAt: (element: Element) => HTMLElement;
}

export function wireButtons(
  state: FormState,
  actions: RowActions,
  { isOurs, rowAt }: FormRows,
  signal: AbortSignal,
): void {
  let lastAction: Action | undefined;
  const waiting: (() => void)[] = [];
  const catchingUp = timer(() => state.fills || waiting.splice(0).forEach((press) => press()));

  function press(button: HTMLElement, action: Action | undefined): void {
    // The write that it has waited for may have removed its row.
    if (!isOurs(button)) return;
    state.flush();
    const list = listAround(button)!;
    if (action === 'add') return focusFirst([actions.add(list)]);
    if (action === 'copy') return focusFirst([actions.copy(rowAt(button))]);
    // Safari gives a pressed button no focus.
    button.focus();
    const row = rowAt(button);
    if (action === 'remove') actions.remove(row);
    else actions.move(row, actions.shownIn(list).indexOf(row) + (action === 'up' ? -1 : 1));
  }

  function onClick(event: Event): void {
    const button = (event.target as Partial<Element>).closest?.<HTMLElement>(BUTTON);
    // A cancelled click is a confirmation that was dismissed. A second editor of the form sees one too.
    if (!button || event.defaultPrevented || !isOurs(button) || button.hasAttribute('disabled')) {
      return;
    }
    event.preventDefault();
    // The second click of a double click lands on the row that has taken the removed one's place.
    if (lastAction === 'remove' && (event as MouseEvent).detail > 1) return;
    const action = (lastAction = ACTIONS.find((each) => button.matches(buttonFor(each))));
    // A write goes by the rows' names, unless it is a save's answer, so the user waits to renumber them.
    const isWriting = waiting.length || (state.fills && !state.save);
    if (event.isTrusted && action !== 'add' && isWriting) waiting.push(() => press(button, action));
    else press(button, action);
  }

  watchForm(state.form, signal, { onClick, onStatus: () => waiting.length && catchingUp.start() });
  onAbort(signal, catchingUp.cancel);
}
