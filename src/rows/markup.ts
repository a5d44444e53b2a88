// What the markup of a list says.
import { descendants, listNameOf } from '../form/surface.ts';

export type List = HTMLFieldSetElement;

export const LIST = 'fieldset[data-rows]';
export const ROW = '[data-row]';

export const ACTIONS = ['add', 'copy', 'remove', 'up', 'down'] as const;

export type Action = (typeof ACTIONS)[number];

export const buttonFor = (action: Action): string => `[data-rows-${action}]`;

export const BUTTON = ACTIONS.map(buttonFor).join();

/** As a submit button, one of ours would be what Enter presses. */
export function disarm(scope: Element): void {
  for (const button of descendants(scope, BUTTON)) {
    if (button.matches('button:not([type=button])')) button.setAttribute('type', 'button');
  }
}

export const listAround = (element: Element): List | null | undefined =>
  element.parentElement?.closest(LIST);

/** The elements that match in a list, or in one of its rows, and in no list inside that. */
export function ownIn<Found = HTMLElement>(
  scope: Element,
  selector: string,
  list = scope,
): Found[] {
  return descendants(scope, selector).filter((element) => listAround(element) === list) as Found[];
}

/** A mark may be on an element around its control, as a server may render that by itself. */
export const markedControl = (mark: Element): HTMLInputElement =>
  ((mark.firstElementChild && descendants(mark, 'input').pop()) ?? mark) as HTMLInputElement;

export const markedIn = (scope: Element, mark: string, list = scope): HTMLInputElement[] =>
  ownIn(scope, mark, list).map(markedControl);

export const rowsIn = (list: List): HTMLElement[] => ownIn(list, ROW);

export function templateOf(list: List): HTMLTemplateElement | undefined {
  return ownIn<HTMLTemplateElement>(list, 'template').find(({ content }) =>
    content.querySelector(ROW),
  );
}

/** A copy of the template's row, not yet in the page. */
export function newRow({ content, ownerDocument }: HTMLTemplateElement): HTMLElement {
  const row = ownerDocument.importNode(content.querySelector<HTMLElement>(ROW)!, true);
  // Chromium looks through the whole form for each submit button that joins it.
  disarm(row);
  return row;
}

export const minOf = (list: List): number => +(list.dataset.rowsMin || 0);
export const maxOf = (list: List): number => +(list.dataset.rowsMax || Infinity);

/** A list's name as its controls have it. */
export const nameOf = (list: Element): string => listNameOf(list).replace(/\[]$/, '');

/** A list's name as data has it: in `lines[][tags]`, the position of its row fills the gap. */
export function dataNameOf(list: List): string {
  const name = nameOf(list);
  const row = name.includes('[]') && list.closest<HTMLElement>(ROW);
  const outer = row && listAround(row);
  if (!outer) return name;
  const rest = name.slice(nameOf(outer).length);
  return dataNameOf(outer) + rest.replace(/^\[]/, () => `[${rowsIn(outer).indexOf(row)}]`);
}
